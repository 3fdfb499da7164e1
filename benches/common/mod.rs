//! What the benchmarks that run the program share.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

/// Whether the words after `--` on the command line choose the row called `name`.
pub fn is_wanted(name: &str) -> bool {
    std::env::args().skip(1).filter(|word| !word.starts_with('-')).all(|word| name.contains(&word))
}

/// The processor time of this process and of its children that have ended, s. Linux counts it in hundredths.
fn processor_time() -> Option<f64> {
    let stat = std::fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = stat.rsplit_once(") ")?.1.split(' ').skip(11).take(4);
    ticks.map(|ticks| Some(ticks.parse::<f64>().ok()? / 100.0)).sum()
}

/// The least time of each of two long pieces of work over some `turns`, s. On Linux it is processor time, which other
/// load on the machine changes least.
pub fn long_race(turns: usize, mut first: impl FnMut(), mut second: impl FnMut()) -> (f64, f64) {
    let time = |work: &mut dyn FnMut()| {
        let (start, busy) = (Instant::now(), processor_time());
        work();
        processor_time().zip(busy).map_or(start.elapsed().as_secs_f64(), |(after, before)| after - before)
    };
    (0..turns).fold((f64::INFINITY, f64::INFINITY), |(one, other), _| {
        (one.min(time(&mut first)), other.min(time(&mut second)))
    })
}

/// A scenario in a folder of its own.
pub struct Job {
    pub folder: tempfile::TempDir,
    pub cases: usize,
}

impl Job {
    pub fn new(scenario: &str, cases: usize) -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("job.toml"), scenario).unwrap();
        Self { folder, cases }
    }

    /// The city gate over a grid. An axis is a path, its two ends and its number of points. The second changes in
    /// every case.
    fn sweep(axes: [(&str, &str, &str, usize); 2]) -> Self {
        let mut scenario = format!("{}\n[sweep]\n", include_str!("../../scenarios/city-gate.toml"));
        for (path, from, to, points) in axes {
            scenario += &format!("'{path}' = {{ from = '{from}', to = '{to}', points = {points} }}\n");
        }
        Self::new(&scenario, axes.iter().map(|&(.., points)| points).product())
    }

    pub fn new_gases() -> Self {
        Self::sweep([("inlet.pressure", "4 MPa", "7 MPa", 200), ("gas.ethane", "2 %", "8 %", 200)])
    }

    pub fn same_gas() -> Self {
        Self::sweep([
            ("inlet.flow", "0.2 kg/s", "5 kg/s", 300),
            ("inlet.temperature", "0 degC", "25 degC", 400),
        ])
    }

    /// The whole process, from reading the scenario to the last file. It fails unless every case is solved.
    pub fn run(&self, program: &Path, threads: &str, out: &str) {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).args(["run", "job.toml", "--threads", threads, "--out", out]);
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    /// The cases that a run wrote to `out`.
    pub fn rows(&self, out: &str) -> String {
        let rows = std::fs::read_to_string(self.folder.path().join(out).join("cases.csv")).unwrap();
        assert_eq!(rows.lines().count(), 1 + self.cases);
        rows
    }
}

pub fn program() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_gasworks"))
}
