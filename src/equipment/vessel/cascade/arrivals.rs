//! When the vehicles come to a station.

use super::In;
use crate::equipment::{Arguments, HOURS, Run, Value};
use crate::math::split_mix;
use crate::outcome::{Problem, WarningCode};

const HOUR: f64 = 3600.0;
const MOST_A_DAY: f64 = 3000.0;

/// The vehicles in each hour from midnight, if they come over a day.
fn by_hour(args: &Arguments) -> Option<[f64; HOURS]> {
    match args.value(In::Arrivals) {
        Value::Hourly(counts) => Some(**counts),
        _ => args.stated(In::Arrivals).map(|rate| [rate * HOUR; HOURS]),
    }
}

/// The number of vehicles in a day with these `counts`.
fn vehicles_a_day(args: &Arguments, counts: &[f64; HOURS]) -> Result<usize, Problem> {
    let limit = if args.is_written(In::Vehicles) { args.number(In::Vehicles) } else { f64::INFINITY };
    let vehicles = counts.iter().sum::<f64>().round().min(limit);
    if vehicles > MOST_A_DAY {
        let message = format!("more than {MOST_A_DAY} vehicles come to `{}` in a day", args.name);
        return Err(args.refuse(In::Arrivals, message).help("check the unit of `arrivals`"));
    }
    Ok(vehicles as usize)
}

pub(super) fn check(args: &Arguments) -> Result<(), Problem> {
    match by_hour(args) {
        Some(counts) => vehicles_a_day(args, &counts).map(drop),
        None => args.refuse_idle(&[In::ArrivalSeed], "with `arrivals`"),
    }
}

/// When each vehicle arrives, in order, s. Without `arrivals` all of them are there from the start.
pub(super) fn times(run: &mut Run) -> Result<Vec<f64>, Problem> {
    let args = run.args;
    let stated = args.number(In::Vehicles) as usize;
    let Some(counts) = by_hour(&args) else { return Ok(vec![0.0; stated]) };
    let vehicles = vehicles_a_day(&args, &counts)?;
    if args.is_written(In::Vehicles) && vehicles < stated {
        run.warn(WarningCode::Idle, || format!("only {vehicles} of the {stated} `vehicles` arrive in a day"));
    }
    let mut random = args.stated(In::ArrivalSeed).map(|seed| seed as u64);
    if random.is_none() {
        run.note(|| "Vehicles come evenly within each hour, which gives the shortest waits; with an `arrival_seed` they come at random.");
    }
    let (mut times, mut before) = (Vec::with_capacity(vehicles), 0.0);
    for (hour, count) in counts.into_iter().enumerate() {
        // A vehicle comes whenever the running total passes a whole number. The margin is for its rounding.
        while times.len() < vehicles && (times.len() as f64) < before + count - 1e-9 {
            let share = match &mut random {
                Some(state) => split_mix(state) as f64 / u64::MAX as f64,
                None => (times.len() as f64 - before).max(0.0) / count,
            };
            times.push((hour as f64 + share) * HOUR);
        }
        before += count;
    }
    times.sort_by(f64::total_cmp);
    Ok(times)
}
