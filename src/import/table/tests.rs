use super::*;
use crate::import::MemoryFiles;
use crate::quantity::Dimension;

fn table(text: &str) -> Result<Table, TableError> {
    Table::read(&MemoryFiles::new().with("table.csv", text), Path::new("table.csv"), &TableOptions::default())
}

/// The line and the value in m/s of each row.
fn speeds(text: &str) -> Result<Vec<(usize, f64)>, TableError> {
    let table = table(text)?;
    let speeds = table.quantities(&table.column("speed")?, &[Dimension::Speed], None)?.all()?;
    Ok(speeds.iter().enumerate().map(|(row, speed)| (table.line(row), speed.value)).collect())
}

#[test]
fn finds_the_header_and_counts_lines() {
    for (text, lines) in [
        ("time,speed [m/s]\n0,1.5\n1,2.5", [2, 3]),
        ("time;Speed (m/s)\r0;1,5\r\r1;2,5\r", [2, 4]),
        ("time_s\tspeed_m_s\r\n0\t1.5\r\n1\t2.5\r\nTotal\t4\r\n", [2, 3]),
        ("Report, by Ali, final\nStation,North\nYear,2025\n\ntime,speed\ns,m/s\n0,1.5\n1,2.5\n", [7, 8]),
        ("# a, b\n# time, speed [m/s]\n0,1.5\n# note\n1,2.5\n", [3, 5]),
        ("note, \"speed, m/s\"\n\"two\nlines\",1.5\n \"a, b\", 2.5\n", [2, 4]),
        ("sep=;\nspeed [m/s]\n1,5\n2,5\n", [3, 4]),
        ("Details,Values\ntime,speed\n0,1.5 m/s\ntime,speed\n1,9 km/h\n", [3, 5]),
        ("زمان؛speed [m/s]\n۰؛۱٫۵\n۱؛۲٫۵\n", [2, 3]),
    ] {
        assert_eq!(speeds(text), Ok(vec![(lines[0], 1.5), (lines[1], 2.5)]), "{text}");
    }
}

#[test]
fn a_table_may_be_all_words_or_have_no_header() {
    let words = table("Cases\ngas,eos\nkangan,aga8\npars,gerg-2008\n").unwrap();
    assert_eq!((words.rows(), words.text(1, &words.column("EOS").unwrap())), (2, "gerg-2008"));
    let bare = table("0,0\n1,5\n").unwrap();
    assert_eq!((bare.rows(), bare.has_header()), (2, false));
}

#[test]
fn refuses_what_could_be_misread() {
    for (text, line, cause) in [
        ("t;speed [m/s]\n0;1,234\n", 2, "decimal sign"),
        ("t;speed [m/s]\n0;1.234\n", 2, "decimal sign"),
        ("t,speed [m/s]\n0,1,5\n1,2,5\n", 2, "3 cells"),
        ("t,speed [m/s]\n0,1\n\"1,2\n2,3\n\"x\",4\n", 3, "quotation"),
        ("t,speed [m/s]\n0,Bad\n1,2\n", 2, "`Bad`"),
        ("t,speed [m/s]\n0,1\n1,\n", 3, "empty"),
        ("t,speed [m/s]\n0,1\n1,5-\n", 3, "`5-`"),
        ("t,speed\n0,1\n", 1, "no unit"),
        ("speed [m/s],speed [mph]\n0,1\n", 1, "could be column"),
        ("t,speed [m/s]\n", 1, "no rows"),
    ] {
        let error = speeds(text).expect_err(text);
        assert!(error.line == Some(line) && error.message.metric().contains(cause), "{text}: {error}");
    }
}

#[test]
fn other_numbers_settle_the_decimal_sign() {
    assert_eq!(speeds("t;speed [m/s]\n0,5;1.234\n"), Ok(vec![(2, 1234.0)]));
    assert_eq!(speeds("t;speed [m/s]\n0;1,234\n1;0,5\n"), Ok(vec![(2, 1.234), (3, 0.5)]));
    assert_eq!(speeds("t,speed [m/s]\n0.5,\"1,234\"\n"), Ok(vec![(2, 1234.0)]));
}

#[test]
fn reads_timestamps_in_one_column_or_two() {
    let first = |text: &str| {
        let table = table(text)?;
        Ok::<_, TableError>(table.times(&table.column("time")?)?.get(0)?.civil.to_string())
    };
    for text in [
        "time,p\n03/04/2025 06:00,1\n13/04/2025 06:00,1\n",
        "time,p\n4/3/2025 6:00 AM,1\n4/13/2025 6:00 AM,1\n",
        "time;p\n03.04.25 06:00;1\n",
        "date,time,p\n2025-04-03,06:00,1\n",
        "time,hour,p\n20250403,06:00,1\n",
        "time,p\n45750.25,1\n",
        "time,p\n1743660000,1\n",
    ] {
        assert_eq!(first(text).as_deref(), Ok("2025-04-03T06:00:00"), "{text}");
    }
    let help = first("time,p\n03/04/2025,1\n04/04/2025,1\n").unwrap_err().help.to_string();
    assert!(help.contains("`date_order = \"dmy\"` for 3 April 2025"), "{help}");
    assert!(first("time,p\n13/04/2025,1\n04/14/2025,1\n").is_err());
    assert!(first("time,p\n45750,1\n60,1\n").is_err());
}
