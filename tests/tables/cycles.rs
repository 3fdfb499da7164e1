//! Drive cycles as other programs and loggers write them.

use gasworks::Results;

use crate::common::{assert_close, data_folder, number};
use crate::{assert_refused, file_warning, sample, solve};

pub const CAR: &str = "gas = 'methane'\n[[unit]]\nname = 'car'\ntype = 'drive_cycle'\nmass = '1500 kg'\ndrag_area = '0.8 m2'\n\
                       rolling_resistance = 0.013\nefficiency = 0.25\n";

fn read(table: &[u8], keys: &str) -> Result<Results, String> {
    solve(&format!("{CAR}[unit.cycle]\nfile = 'table'\n{keys}"), table)
}

#[track_caller]
fn assert_drives(table: &[u8], keys: &str, metres: f64, seconds: f64) {
    let what = String::from_utf8_lossy(&table[..table.len().min(200)]);
    let results = read(table, keys).unwrap_or_else(|error| panic!("{what}: {error}"));
    assert_eq!(file_warning(&results), None, "{what}");
    assert_close(number(&results.cases()[0], "car.distance"), metres, 1e-4);
    assert_close(number(&results.cases()[0], "car.duration"), seconds, 1e-9);
}

#[test]
fn headers_and_clocks_of_other_programs() {
    for (name, metres) in [
        ("own-headers.csv", 100.0),
        ("epa-layout.txt", 89.408),
        ("milliseconds.csv", 100.0),
        ("past-midnight.csv", 100.0),
    ] {
        assert_drives(&sample(&format!("cycles/{name}")), "", metres, 20.0);
    }
    for table in [
        "time_seconds,speed_meters_per_second,grade\n0,0,0\n10,10,0\n20,0,0\n",
        "\"Test Time, secs\",\"Target Speed, mph\",Target Speed [km/h]\n0,0,0\n10,22.3694,36\n20,0,0\n",
        "Zeit (s);Geschwindigkeit (km/h)\n0;0\n10;36\n20;0\n",
        "Device Time,Engine speed (rpm),Vehicle speed (km/h)\n2025-01-01 10:00:00,800,0\n2025-01-01 10:00:10,2000,36\n2025-01-01 10:00:20,800,0\n",
        "timestamp,speed_ms\n1735725600,0\n1735725610,10\n1735725620,0\n",
        "time [mm:ss],v [km/h]\n59:50,0\n00:00,36\n00:10,0\n",
        "t[s]  v[km/h]\n 0   0\n10  36\n20   0\n",
        "<t>,<v>,<grad>\n0,0,0\n10,36,0\n20,0,0\n",
        "s,km/h\n0,0\n10,36\n20,0\n",
    ] {
        assert_drives(table.as_bytes(), "", 100.0, 20.0);
    }
}

#[test]
fn by_distance() {
    assert_drives(b"distance [m],speed [km/h]\n0,0\n50,36\n100,0\n", "", 100.0, 20.0);
    assert_drives(b"<s>,<v>,<grad>,<stop>\n0,0,0,5\n50,36,0,0\n100,0,0,2\n", "", 100.0, 27.0);
    assert_refused(read(b"distance [m],speed [km/h]\n0,0\n50,0\n", ""), &["line 3", "speed is zero"]);
}

#[test]
fn what_is_in_doubt_is_asked_about_and_columns_settles_it() {
    let clock = sample("cycles/minutes-seconds.csv");
    assert_refused(read(&clock, ""), &["minutes and seconds", "unit = \"mm:ss\""]);
    assert_drives(&clock, "columns.time = { column = 'time', unit = 'mm:ss' }", 100.0, 20.0);
    assert_drives(&clock, "columns.time = { column = 'time', unit = 'hh:mm' }", 6000.0, 1200.0);

    let two = b"time [s],GPS speed [km/h],OBD speed [km/h]\n0,0,0\n10,36,40\n20,0,0\n";
    assert_refused(read(two, ""), &["`columns = { speed = \"GPS speed [km/h]\" }`"]);
    assert_drives(two, "columns.speed = 'GPS speed'", 100.0, 20.0);
    assert_refused(read(two, "columns.sped = 'GPS speed'"), &["did you mean `speed`"]);

    let bare = b"0,0\n10,36\n20,0\n";
    assert_refused(read(bare, ""), &["`column 2`", "`columns`"]);
    let keys = "columns = { time = { column = 'column 1', unit = 's' }, speed = { column = 'column 2', unit = 'km/h' } }";
    assert_drives(bare, keys, 100.0, 20.0);
}

#[test]
#[ignore = "needs GASWORKS_DATA"]
fn the_public_cycles_have_their_distance_and_duration() {
    let folder = data_folder().join("cycles");
    let summary = std::fs::read_to_string(folder.join("summary.csv")).unwrap();
    assert!(summary.lines().count() > 10);
    for line in summary.lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        let table = std::fs::read(folder.join(format!("{}.csv", cells[0]))).unwrap();
        assert_drives(&table, "", 1e3 * cells[2].parse::<f64>().unwrap(), cells[1].parse().unwrap());
    }
}
