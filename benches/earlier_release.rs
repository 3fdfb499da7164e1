//! The program against an earlier release, whose path is in the environment variable `GASWORKS_EARLIER`.
//!
//! The two take turns on one thread, as whole processes, and must agree on the answer. Words after `--` choose rows.

mod common;
#[path = "../tests/eos/peer.rs"]
#[expect(dead_code, reason = "only the random numbers are needed here")]
mod peer;

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use common::{Job, is_wanted, long_race, program};
use jiff::ToSpan;
use peer::Random;

/// A dew-point plant: the cold gas from a valve and a separator cools the feed, which condenses as it does so.
const CONDENSING_RECYCLE: &str = r#"
gas = { N2 = 0.5, CO2 = 2, C1 = 78, C2 = 9, C3 = 5, iC4 = 1.2, nC4 = 1.8, iC5 = 0.7, nC5 = 0.6, nC6 = 0.7, nC7 = 0.5 }
eos = "gerg-2008"
inlet = { pressure = "70 barg", temperature = "25 degC", flow = "10 MMSCFD" }
unit = [
    { name = "scrubber", type = "separator" },
    { name = "exchanger", type = "heat_exchanger", from = { hot = "scrubber", cold = "drum" }, approach = "10 K" },
    { name = "valve", type = "valve", from = "exchanger.hot", outlet_pressure = "40 barg" },
    { name = "drum", type = "separator" },
]
"#;

/// The example of sizing an expander, over a year by the hour in which no two rows are alike.
fn hourly_year() -> Job {
    let job = Job::new(&include_str!("../scenarios/expander-sizing.toml").replace("Europe/Berlin", "UTC"), 1);
    let (mut log, mut random) = ("Timestamp,P in [barg],T in [degC],Q\n".to_owned(), Random(1));
    for (hour, time) in (0..8760).zip(jiff::civil::date(2025, 1, 1).at(0, 0, 0, 0).series(1.hour())) {
        let [year, day] = [8760.0, 24.0].map(|period| (TAU * f64::from(hour) / period).cos());
        let p = 60.0 - 4.0 * year + day + random.between(-1.0, 1.0);
        let t = 12.0 - 6.0 * year + random.between(-1.0, 1.0);
        let q = 29_000.0 + 17_000.0 * year - 5000.0 * day + random.between(-1500.0, 1500.0);
        log += &format!("{time},{p:.3},{t:.2},{q:.0}\n");
    }
    std::fs::write(job.folder.path().join("synthetic-year.csv"), log).unwrap();
    job
}

/// The number under the header that starts with `path`, in the last case.
fn last_result(rows: &str, path: &str) -> f64 {
    let column = rows.split(',').position(|header| header.split(' ').next() == Some(path)).unwrap();
    rows.lines().last().unwrap().split(',').nth(column).unwrap().parse().unwrap()
}

/// A run that is too short for the clock is made so many `times` in each of the `turns`.
fn row(earlier: &Path, name: &str, job: fn() -> Job, answer: &str, [turns, times]: [usize; 2]) {
    if !is_wanted(name) {
        return;
    }
    let job = job();
    let ours = || (0..times).for_each(|_| job.run(program(), "1", "now"));
    let (now, then) = long_race(turns, ours, || job.run(earlier, "1", "then"));
    let [ours, theirs] = ["now", "then"].map(|out| last_result(&job.rows(out), answer));
    assert!((ours / theirs - 1.0).abs() < 2e-9, "{answer} is {ours}, and was {theirs}");
    let now = now / times as f64;
    println!("| {name} | {now:.3} s | {then:.3} s | {:.2} × |", then / now);
}

fn main() {
    let Some(earlier) = std::env::var_os("GASWORKS_EARLIER").map(PathBuf::from) else {
        return println!(
            "Set GASWORKS_EARLIER to the full path of an earlier gasworks program to race against it."
        );
    };
    println!("| work | now | earlier | ratio |\n|---|--:|--:|--:|");
    row(&earlier, "a recycle that condenses", || Job::new(CONDENSING_RECYCLE, 1), "exchanger.duty", [3, 15]);
    row(&earlier, "the best expander over 8,760 hours", hourly_year, "total.npv", [1, 1]);
    row(&earlier, "a sweep of new gases", Job::new_gases, "turbine.power", [5, 1]);
    row(&earlier, "a sweep of temperature and flow", Job::same_gas, "turbine.power", [5, 1]);
}
