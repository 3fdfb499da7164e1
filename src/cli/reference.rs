//! `gasworks reference`.

use super::failure::{Outcome, Status, print};
use crate::outcome::Problem;
use crate::report::reference::{INTRODUCTION, topics};
use crate::text::did_you_mean;

pub(super) fn reference(topic: Option<&str>) -> Outcome {
    let topics = topics();
    let text = match topic {
        None => topics.iter().fold(INTRODUCTION.to_owned(), |page, (_, part)| page + "\n" + part),
        Some(wanted) => match topics.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)) {
            Some((_, part)) => part.clone(),
            None => {
                let help = did_you_mean(wanted, topics.iter().map(|(name, _)| name));
                return Err(Problem::new(format!("the reference has no topic `{wanted}`")).help(help).into());
            }
        },
    };
    print(text).map(|()| Status::Solved)
}
