//! gasworks and the `aga8` crate side by side, on the same gas and the same changing states.
//!
//! The two take turns, and each is credited with its fastest round, so that other load on the processor falls
//! on both alike. Every pair of results is compared before it is timed. Words after `--` choose rows.

mod common;
#[path = "../tests/eos/peer.rs"]
mod peer;

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use aga8::detail::Detail;
use aga8::gerg2008::Gerg2008;
use common::{Job, is_wanted, long_race, program};
use gasworks::Property::{Enthalpy, Entropy, Pressure, Temperature};
use gasworks::{Component, Composition, Eos, FlashError, Gas, State};
use peer::Random;

const STATES: usize = 256;

/// The least time of each of two pieces of work, in seconds, over at least five turns and two seconds.
fn race(mut first: impl FnMut(), mut second: impl FnMut()) -> (f64, f64) {
    let time = |work: &mut dyn FnMut()| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    let (start, mut turns, mut best) = (Instant::now(), 0, (f64::INFINITY, f64::INFINITY));
    while turns < 5 || start.elapsed() < Duration::from_secs(2) {
        best = (best.0.min(time(&mut first)), best.1.min(time(&mut second)));
        turns += 1;
    }
    best
}

/// Races two ways through `STATES` items, unless the command line names other rows.
fn row(name: &str, ours: impl FnMut(), theirs: impl FnMut()) {
    if is_wanted(name) {
        let (ours, theirs) = race(ours, theirs);
        let [our_ns, their_ns] = [ours, theirs].map(|seconds| 1e9 * seconds / STATES as f64);
        println!("| {name} | {our_ns:.0} ns | {their_ns:.0} ns | {:.1} × |", theirs / ours);
    }
}

fn each<T, R>(items: &[T], mut work: impl FnMut(&T) -> R) {
    for item in items {
        black_box(work(black_box(item)));
    }
}

/// Takes every state of a batch.
fn drain(states: impl Iterator<Item = Result<State, FlashError>>) {
    for state in states {
        black_box(state.unwrap());
    }
}

fn agree(ours: f64, theirs: f64) {
    assert!((ours / theirs - 1.0).abs() < 1e-9, "{ours} against {theirs}");
}

fn single(gas: &Gas, &(t, p): &(f64, f64)) -> State {
    gas.single_phase_state(Temperature(t), Pressure(p)).unwrap()
}

/// All properties by the crate. Gives the speed of sound.
fn detail_state(peer: &mut Detail, &(t, p): &(f64, f64)) -> f64 {
    (peer.t, peer.p) = (t, p / 1e3);
    peer.density().unwrap();
    peer.properties();
    peer.w
}

fn gerg_state(peer: &mut Gerg2008, &(t, p): &(f64, f64)) -> f64 {
    (peer.t, peer.p) = (t, p / 1e3);
    peer.density(0).unwrap();
    peer.properties();
    peer.w
}

/// Newton's method in temperature around the crate, with its analytic cp, from the same 300 K as ours. Each
/// density search starts from the last density, moved by the crate's own derivatives.
fn detail_flash(peer: &mut Detail, p: f64, step: impl Fn(&Detail) -> f64) -> f64 {
    (peer.t, peer.p, peer.d) = (300.0, p / 1e3, 0.0);
    loop {
        peer.density().unwrap();
        peer.properties();
        let change = step(peer);
        if change.abs() < 1e-7 {
            return peer.t;
        }
        peer.t += change;
        // A negative density is the crate's way to take a starting value.
        peer.d *= -(-change * peer.dp_dt / (peer.d * peer.dp_dd)).exp();
    }
}

fn flash_rows(gas: &Gas, peer: &mut Detail, conditions: &[(f64, f64)]) {
    let states: Vec<State> = conditions.iter().map(|at| single(gas, at)).collect();
    let ours = |state: &State, known| gas.single_phase_state(Pressure(state.pressure()), known).unwrap();

    let by_enthalpy = |state: &State| ours(state, Enthalpy(state.enthalpy()));
    let mut theirs = |state: &State| {
        let h = state.enthalpy() * state.molar_mass();
        detail_flash(peer, state.pressure(), |peer| (h - peer.h) / peer.cp)
    };
    each(&states, |state| agree(by_enthalpy(state).temperature(), theirs(state)));
    row("DETAIL, (p, h) flash", || each(&states, by_enthalpy), || each(&states, &mut theirs));
    let batch = || {
        gas.single_phase_states_from_enthalpy(
            black_box(&states).iter().map(|at| (at.pressure(), at.enthalpy())),
        )
    };
    assert!(batch().eq(states.iter().map(by_enthalpy).map(Ok)));
    row("DETAIL, (p, h) flashes as a batch", || drain(batch()), || each(&states, &mut theirs));

    let by_entropy = |state: &State| ours(state, Entropy(state.entropy()));
    let mut theirs = |state: &State| {
        let s = state.entropy() * state.molar_mass();
        detail_flash(peer, state.pressure(), |peer| peer.t * ((s - peer.s) / peer.cp).exp_m1())
    };
    each(&states, |state| agree(by_entropy(state).temperature(), theirs(state)));
    row("DETAIL, (p, s) flash", || each(&states, by_entropy), || each(&states, &mut theirs));
    let batch = || {
        gas.single_phase_states_from_entropy(
            black_box(&states).iter().map(|at| (at.pressure(), at.entropy())),
        )
    };
    assert!(batch().eq(states.iter().map(by_entropy).map(Ok)));
    row("DETAIL, (p, s) flashes as a batch", || drain(batch()), || each(&states, &mut theirs));
}

fn new_gas_row(kangan: &Composition, conditions: &[(f64, f64)], random: &mut Random) {
    let mut varied = || {
        let amounts: Vec<(Component, f64)> =
            kangan.components().map(|(component, x)| (component, x * random.between(0.8, 1.2))).collect();
        let sum: f64 = amounts.iter().map(|(_, x)| x).sum();
        Composition::new(amounts.into_iter().map(|(component, x)| (component, x / sum))).unwrap()
    };
    let cases: Vec<_> = conditions
        .iter()
        .map(|&at| (varied(), at))
        .map(|(gas, at)| (gas, peer::composition(&gas), at))
        .collect();
    // The crate's tables are set up once, outside the timing.
    let mut peer = Detail::new();
    let ours = |(gas, _, at): &(Composition, _, _)| single(&Gas::new(*gas, Eos::Aga8), at);
    let mut theirs = |(_, gas, at): &(_, _, _)| {
        peer.set_composition(gas).unwrap();
        detail_state(&mut peer, at)
    };
    each(&cases, |case| agree(ours(case).speed_of_sound().unwrap(), theirs(case)));
    row("DETAIL, a new composition and one state", || each(&cases, ours), || each(&cases, &mut theirs));
}

fn state_rows(gas: &Gas, conditions: &[(f64, f64)], mut theirs: impl FnMut(&(f64, f64)) -> f64) {
    let name = if gas.eos() == Eos::Aga8 { "DETAIL" } else { "GERG-2008" };
    for (at, in_lanes) in conditions.iter().zip(gas.single_phase_states(conditions.iter().copied())) {
        assert_eq!(in_lanes, Ok(single(gas, at)));
        agree(single(gas, at).speed_of_sound().unwrap(), theirs(at));
    }
    let one_by_one = || each(conditions, |at| single(gas, at));
    row(&format!("{name}, all properties from T and p"), one_by_one, || each(conditions, &mut theirs));
    let batch = || drain(gas.single_phase_states(black_box(conditions).iter().copied()));
    row(&format!("{name}, a batch on one thread"), batch, || each(conditions, &mut theirs));
}

/// The batch of states again, in a process that is held to AVX2.
fn avx2_row() {
    if cfg!(target_arch = "x86_64") && is_wanted("DETAIL, a batch with AVX2") {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output =
            command.env("GASWORKS_SIMD", "avx2").arg("DETAIL, a batch on one thread").output().unwrap();
        assert!(output.status.success());
        let table = String::from_utf8(output.stdout).unwrap();
        println!("{}", table.lines().last().unwrap().replace("on one thread", "with AVX2"));
    }
}

/// States from 1 K above the cricondentherm up. Each batch has to find the top of the envelope for itself.
fn phase_test_row(gas: &Gas, random: &mut Random) {
    const NAME: &str = "DETAIL, a batch of 50,000 with the phase test";
    if is_wanted(NAME) {
        let coldest = gas.envelope().unwrap().cricondentherm.unwrap().temperature + 1.0;
        let conditions: Vec<_> =
            (0..50_000).map(|_| (random.between(coldest, 380.0), random.between(0.5e6, 12e6))).collect();
        let points = || black_box(&conditions).iter().copied();
        assert!(gas.states(points()).eq(points().map(|(t, p)| gas.at(t, p))));
        let (tested, bare) =
            race(|| drain(gas.states(points())), || drain(gas.single_phase_states(points())));
        let each = 1e9 * tested / conditions.len() as f64;
        println!("| {NAME} | {each:.0} ns | | {:.2} × the speed without |", bare / tested);
    }
}

/// Whole cases, in the time that the crate takes for a state. `peer_round` computes `STATES` of them.
fn case_rows(mut peer_round: impl FnMut()) {
    let (new_gas, same_gas) = (Job::new_gases(), Job::same_gas());
    for (name, sweep, allowed) in [
        ("a station case, new gas and pressure", &new_gas, 10),
        ("a station case, new temperature and flow", &same_gas, 3),
    ] {
        if is_wanted(name) {
            // Turns of like length are disturbed alike, so the crate's is about as long as ours.
            let rounds = sweep.cases * allowed / STATES;
            let (ours, theirs) =
                long_race(5, || sweep.run(program(), "1", "1"), || (0..rounds).for_each(|_| peer_round()));
            let (case, state) = (1e9 * ours / sweep.cases as f64, 1e9 * theirs / (rounds * STATES) as f64);
            println!("| {name} | {case:.0} ns | {state:.0} ns a state | {:.1} states |", case / state);
        }
    }
    for (name, sweep) in [("two threads, new gas", &new_gas), ("two threads, same gas", &same_gas)] {
        if is_wanted(name) {
            let (one, two) = race(|| sweep.run(program(), "1", "1"), || sweep.run(program(), "2", "2"));
            assert!(sweep.rows("1") == sweep.rows("2"), "the rows depend on the number of threads");
            println!(
                "| {name} | {:.0} ns | | {:.2} × one thread |",
                1e9 * two / sweep.cases as f64,
                one / two
            );
        }
    }
}

/// What a second thread gains on this machine, where the two share nothing at all.
fn control_row(kangan: &Composition, conditions: &[(f64, f64)]) {
    const NAME: &str = "two threads, the crate (control)";
    const ROUNDS: usize = 1000;
    let work = |rounds: usize| {
        let mut peer = Detail::new();
        peer.set_composition(&peer::composition(kangan)).unwrap();
        (0..rounds).for_each(|_| each(conditions, |at| detail_state(&mut peer, at)));
    };
    if is_wanted(NAME) {
        let (one, two) = race(|| work(ROUNDS), || _ = rayon::join(|| work(ROUNDS / 2), || work(ROUNDS / 2)));
        println!(
            "| {NAME} | | {:.0} ns | {:.2} × one thread |",
            1e9 * two / (ROUNDS * STATES) as f64,
            one / two
        );
    }
}

fn main() {
    let kangan: Composition = "kangan".parse().unwrap();
    let mut random = Random(1);
    let conditions: Vec<_> =
        (0..STATES).map(|_| (random.between(260.0, 380.0), random.between(0.5e6, 12e6))).collect();
    let (mut detail, mut gerg) = (Detail::new(), Gerg2008::new());
    detail.set_composition(&peer::composition(&kangan)).unwrap();
    gerg.set_composition(&peer::composition(&kangan)).unwrap();

    println!("| work | gasworks | `aga8` crate | ratio |\n|---|--:|--:|--:|");
    let gas = Gas::new(kangan, Eos::Aga8);
    state_rows(&gas, &conditions, |at| detail_state(&mut detail, at));
    avx2_row();
    phase_test_row(&gas, &mut Random(2));
    flash_rows(&gas, &mut detail, &conditions);
    new_gas_row(&kangan, &conditions, &mut random);
    state_rows(&Gas::new(kangan, Eos::Gerg2008), &conditions, |at| gerg_state(&mut gerg, at));
    case_rows(|| each(&conditions, |at| detail_state(&mut detail, at)));
    control_row(&kangan, &conditions);
}
