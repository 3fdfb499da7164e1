//! Wrong and extreme input.

use super::TempDir;

const STATE: &str = "--temperature '300 K' --pressure '6 MPa'";

#[test]
fn wrong_input_is_refused_with_a_remedy_and_nothing_is_written() {
    let dir = TempDir::new()
        .with("bad.csv", "t [K],p [MPa]\n300,6\n300,Bad\n")
        .with("bare.csv", "t,p\n300,6\n")
        .with("z.csv", "t [K],p [MPa],z\n300,6,0.9\n300,7,0\n")
        .with("two.csv", "t [K],p [MPa],z,density [kg/m3]\n300,6,0.9,43\n");
    for (line, words) in [
        ("props --gas kangen STATE", "did you mean `kangan`"),
        ("props STATE", "--gas"),
        ("props --gas C1=90,C2=5 STATE", "--normalize"),
        ("props --gas missing.csv STATE", "missing.csv"),
        ("props --gas kangan --eos peng-robinsen STATE", "did you mean `peng-robinson`"),
        ("props --gas kangan --temperature 300 --pressure '6 MPa'", "needs a unit"),
        ("props --gas kangan --temperature '-300 degC' --pressure '6 MPa'", "above zero"),
        ("props --gas kangan --temperature '300 K'", "two properties"),
        ("props --gas kangan STATE --density '50 kg/m3'", "two properties"),
        ("props --gas kangan STATE --metering '25 degC'", "ISO 6976"),
        ("props --gas kangan STATE --relative-to '25 degC'", "a temperature and a pressure"),
        ("props --gas kangan STATE --only densty", "did you mean `density`"),
        ("props --gas kangan STATE --only cp --eos dak", "only Z"),
        ("props --gas kangan --eos dak --pressure '6 MPa' --enthalpy '0 kJ/kg'", "only Z"),
        ("props --gas kangan STATE --correction wichert-aziz", "--eos dak"),
        ("props --relative-density 0.6 STATE", "needs a composition"),
        ("props --relative-density 0.6 --eos aga8-gross-2 --co2 0.01 STATE", "nitrogen"),
        ("props --gas kangan --states bad.csv", "line 3"),
        ("props --gas kangan --states bare.csv", "no unit"),
        ("compare --gas kangan --eos dak --property cp", "not a model of `cp`"),
        ("compare --gas kangan --pressure '9..1 MPa'", "lower end first"),
        ("compare --gas kangan --measured z.csv", "line 3"),
        ("compare --gas kangan --measured two.csv", "--property"),
        ("compare --measured two.csv --property z", "--gas"),
        ("compare --gas kangan --pressure '1-5 MPa'", "two dots"),
        ("props --gas kangan STATE --only inhibitor_dose", "--inhibitor"),
        ("fit --gas kangan --relative-to '0 degC, 1 bar'", "--property enthalpy"),
        ("fit --gas kangan --eos dak", "only Z"),
        ("fit --gas kangan --pressure '5 MPa'", "needs a range"),
    ] {
        let printed = dir.run(&format!("{} --out here", line.replace("STATE", STATE)));
        assert_eq!((printed.status, &*printed.stdout), (2, ""), "{line}");
        let message = printed.stderr.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(message.contains(words), "{line}: {message}");
        assert!(!dir.0.path("here").exists(), "{line}");
    }
}

#[track_caller]
fn assert_sound(dir: &TempDir, line: &str) -> i32 {
    let printed = dir.run(line);
    let text = format!("{} {}", printed.stdout, printed.stderr);
    let is_odd = |word: &str| matches!(word, "NaN" | "inf" | "panicked");
    assert!(printed.status <= 2 && !text.split(|c: char| !c.is_alphabetic()).any(is_odd), "{line}\n{text}");
    printed.status
}

#[test]
fn no_state_under_any_model_gives_a_panic_or_nan() {
    let mut table = "t [K],p [Pa]\n".to_owned();
    for t in [1e-300, 10.0, 90.0, 190.564, 300.0, 2000.0, 1e300] {
        table.extend([1e-300, 1e-6, 1e5, 4.5992e6, 1e8, 1e9, 1e300].map(|p| format!("{t:e},{p:e}\n")));
    }
    let dir = TempDir::new().with("states.csv", &table);
    let ids = gasworks::Eos::ALL
        .iter()
        .map(|eos| eos.id())
        .chain(gasworks::ZModel::ALL.iter().map(|model| model.id()));
    for id in ids {
        let gases = "--gas gasho,hydrogen --gas H2O=100 --gas nC10=100";
        assert_eq!(assert_sound(&dir, &format!("props {gases} --eos {id} --states states.csv")), 1);
    }
}

#[test]
fn no_extreme_value_of_an_option_gives_a_panic_or_nan() {
    let dir = TempDir::new();
    for line in [
        "props --gas kangan --pressure '6 MPa' --density '# kg/m3'",
        "props --gas kangan --pressure '6 MPa' --density '# kg/m3' --eos papp",
        "props --gas kangan --enthalpy '# kJ/kg' --entropy '# J/(kg K)'",
        "props --gas kangan STATE --relative-to '# K, # Pa'",
        "props --gas kangan STATE --inhibitor meg --margin '# K'",
        "props --gas kangan STATE --inhibitor meg --dose '# %'",
        "props --gas kangan STATE --water-content '# mg/Sm3'",
        "props --eos dak STATE --relative-density '#'",
        "props --eos aga8-gross STATE --relative-density 0.6 --co2 0 --calorific-value '# MJ/m3'",
        "compare --gas kangan --points 2 --temperature '#..2000 K'",
        "compare --gas kangan --points 2 --pressure '# MPa' --property dew_temperature",
        "fit --gas kangan --pressure '#..999 MPa' --temperature '400 K'",
    ] {
        for value in ["0", "-1", "1e-300", "99.9", "1e300"] {
            assert_sound(&dir, &line.replace("STATE", STATE).replace('#', value));
        }
    }
}
