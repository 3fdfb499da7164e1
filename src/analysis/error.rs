//! The errors of the layers below, as problems to report.

use crate::correlation::ZError;
use crate::flash::FlashError;
use crate::outcome::Problem;

impl From<FlashError> for Problem {
    fn from(error: FlashError) -> Self {
        Self::unsolved(error.to_string()).help(error.help())
    }
}

impl From<ZError> for Problem {
    fn from(error: ZError) -> Self {
        let message = error.to_string();
        if matches!(error, ZError::NoValue(..)) { Self::unsolved(message) } else { Self::new(message) }
            .help(error.help())
    }
}
