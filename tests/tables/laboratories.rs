//! Every number of an analysis is understood, listed as left out, or asked about.

use gasworks::Results;

use crate::common::{assert_near, data_folder, number};
use crate::{STATION, assert_refused, file_warning, sample, solve};

fn read(table: &[u8], keys: &str) -> Result<Results, String> {
    solve(&format!("{STATION}[sweep.gas]\nfile = 'table'\n{keys}"), table)
}

fn read_sample(name: &str, keys: &str) -> Result<Results, String> {
    read(&sample(&format!("analyses/{name}")), keys)
}

/// Of each gas, in g/mol.
fn molar_masses(results: &Results) -> Vec<f64> {
    results.cases().iter().map(|case| 1e3 * number(case, "gas.molar_mass")).collect()
}

/// Asserts that a file holds one gas, the same as that with these components, and that nothing in it was in doubt.
#[track_caller]
fn assert_is(read: Result<Results, String>, components: &str) {
    let found = read.unwrap_or_else(|error| panic!("{components}: {error}"));
    let typed = solve(&format!("gas = '{components}'\n{STATION}"), b"").unwrap();
    assert_eq!((found.cases().len(), file_warning(&found)), (1, None), "{components}");
    assert_near(molar_masses(&found)[0], molar_masses(&typed)[0], 2e-6);
}

#[test]
fn names_and_bases_in_many_languages() {
    // By hand, with the molar masses of ISO 6976. Those of AGA8 give up to 0.001 g/mol more.
    for (name, keys, molar_mass) in [
        ("italian-names.csv", "", 16.841),
        ("code-and-name.csv", "", 17.688),
        ("german-names.csv", "", 16.841),
        ("by-weight.csv", "", 18.03),
        ("grams.csv", "", 18.03),
        ("mass-flows.csv", "", 18.03),
        ("name-and-formula.csv", "", 17.363),
        ("persian-names.csv", "", 17.363),
        ("heating-value-column.csv", "", 17.363),
        ("isomer-and-formula.csv", "", 16.548),
        ("sulfur-in-mg.csv", "", 17.363),
        ("one-bad-row.csv", "name = 'A'", 17.363),
        ("station-and-date.csv", "name = 'South'", 17.103),
    ] {
        let results = read_sample(name, keys).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!((results.cases().len(), file_warning(&results)), (1, None), "{name}");
        assert_near(molar_masses(&results)[0], molar_mass, if molar_mass == 18.03 { 5e-3 } else { 6e-4 });
    }
}

#[test]
fn what_is_no_gas_is_refused_and_normalize_is_not_advised() {
    for (name, words) in [
        ("inerts-only.csv", &["sum to 1 %", "no hydrocarbon"][..]),
        ("liquid-volume.csv", &["volumes of liquid"]),
        ("formula-without-value.xlsx", &["cell B6", "no stored value"]),
        ("one-bad-row.csv", &["`B`", "`name`"]),
    ] {
        assert!(!assert_refused(read_sample(name, ""), words).contains("normalize"), "{name}");
    }
}

#[test]
fn a_merged_cell_counts_for_both_gases() {
    let masses = molar_masses(&read_sample("merged-value.xlsx", "").unwrap());
    let by_hand =
        0.935 * 16.042_46 + 0.04 * 30.069_04 + 0.01 * 44.095_62 + 0.012 * 28.0134 + 0.003 * 86.175_36;
    assert_eq!(masses.len(), 2);
    masses.into_iter().for_each(|mass| assert_near(mass, by_hand, 1e-6));
}

#[test]
fn a_gas_may_be_called_total_or_number_one() {
    let results = read_sample("named-total.csv", "").unwrap();
    let names: Vec<String> = results.cases().iter().map(|case| case.text("gas").unwrap().unwrap()).collect();
    assert_eq!(names, ["# 1", "# 2", "Total", "Well 3", "Well 4"]);
    let last = read(b"Sample,CH4,N2\nA,90,10\nB,92,8\nTotal,91,9\n", "").unwrap();
    assert!(last.cases().len() == 2 && file_warning(&last).unwrap().contains("`Total`"));
}

#[test]
fn a_subtotal_is_not_counted_again_but_a_remainder_is() {
    let parts = "C1=93.6,C2=3,C3=1,iC4=0.3,nC4=0.3,iC5=0.15,nC5=0.1,C6+=0.15,N2=0.6,CO2=0.8";
    assert_is(read_sample("subtotal.csv", ""), parts);
    assert_is(read_sample("lump-with-molar-mass.csv", ""), "C1=95,C2=3,N2=1.2,C7+=0.8");
    assert_is(
        read(b"C1,iC4,nC4,Butanes,N2,CO2,Total inerts\n96,0.4,0.6,1,2,1,3\n", ""),
        "C1=96,iC4=0.4,nC4=0.6,N2=2,CO2=1",
    );
    assert_is(read(b"C1,nC6,C6+\n99.8,0.1,0.1\n", ""), "C1=99.8,nC6=0.1,C6+=0.1");
}

#[test]
fn traces_by_mass_per_volume_are_converted() {
    // A normal cubic metre of ideal gas is 44.615 mol, so 1520.5 mg of H2S in it is 0.1 mol %.
    assert_is(read(b"CH4,H2S [mg/Nm3]\n99.9,1520.5\n", ""), "C1=99.9,H2S=0.1");
    let report = "Component,Unit,Result\nMethane,mol %,100\nTHT,mg/Nm3,39.337\nTotal sulfur,mg/Nm3,14.3\n";
    assert_is(read(report.as_bytes(), ""), "C1=99.999,nC6=0.001");
}

#[test]
fn unknown_names_are_asked_about_and_the_keys_settle_them() {
    let finnish = "Komponentti;Näyte\nMetaani;95,2\nEtaani;3,1\nTyppi;0,7\nCO2;1,0\n".as_bytes();
    for keys in ["", "normalize = true"] {
        let message =
            assert_refused(read(finnish, keys), &["`Metaani` is not a component", "`Typpi`", "`columns`"]);
        assert!(!message.contains("`normalize"), "{message}");
    }
    let keys = "columns = { methane = 'Metaani', ethane = 'Etaani', N2 = 'Typpi' }";
    assert_is(read(finnish, keys), "C1=95.2,C2=3.1,N2=0.7,CO2=1");

    let beside = b"CH4,Load,N2\n90,75,10\n";
    assert_refused(read(beside, ""), &["`Load`", "`ignore`"]);
    assert_is(read(beside, "ignore = ['Load']"), "C1=90,N2=10");
    let long = b"Sample,Component,mol %\nA,CH4,90\nA,N2,10\nB,CH4,95\nB,N2,5\n";
    assert_refused(read(long, ""), &["`where`"]);
    assert_is(read(long, "where = { Sample = 'B' }"), "C1=95,N2=5");
}

#[test]
fn an_unknown_word_beside_per_cent_is_doubted_and_a_plain_word_is_a_name() {
    let headed = |header: &str, keys: &str| {
        read(format!("Component;{header}\nCH4;80\nN2;20\n").as_bytes(), keys).unwrap()
    };
    for header in ["paino-%", "% wagowy", "Osuus (paino)"] {
        assert!(file_warning(&headed(header, "")).unwrap().contains("`basis = \"mass\"`"), "{header}");
        let settled = headed(header, "basis = 'mass'");
        assert_eq!(file_warning(&settled), None);
        assert_near(molar_masses(&settled)[0], 1.0 / (0.8 / 16.042_46 + 0.2 / 28.0134), 1e-6);
    }
    let named = headed("Groningen", "");
    assert_eq!(
        (named.cases()[0].text("gas").unwrap(), file_warning(&named)),
        (Some("Groningen".to_owned()), None)
    );
}

#[test]
fn a_stated_per_cent_is_never_a_fraction_and_a_gas_without_hydrocarbon_is_remarked_on() {
    assert_refused(
        read(b"Component,mol %\nCH4,0.9\nN2,0.1\n", ""),
        &["sum to 1 %", "if these are fractions"],
    );
    assert!(file_warning(&read(b"CO2,N2\n0.62,0.38\n", "").unwrap()).unwrap().contains("no hydrocarbon"));
    assert_is(read(b"H2\n100\n", ""), "hydrogen");
}

#[test]
#[ignore = "needs GASWORKS_DATA"]
fn the_collection_of_real_gases_is_read_whole() {
    for name in ["aga8_example_gases.csv", "nist_natural_gases.csv"] {
        let table = std::fs::read_to_string(data_folder().join("gases").join(name)).unwrap();
        let results = read(table.as_bytes(), "").unwrap();
        assert_eq!((results.cases().len(), file_warning(&results)), (table.lines().count() - 1, None));
    }
}

#[test]
fn other_bases_and_layouts_are_understood_or_asked_about() {
    let headed =
        |header: &str| read(format!("Component,{header}\nCH4,90\nC2H6,10\n").as_bytes(), "").unwrap();
    for header in ["% of energy", "质量分数"] {
        assert!(file_warning(&headed(header)).unwrap().contains("basis"), "{header}");
    }
    // 0.9 × 16.04246 and 0.1 × 30.06904, over their sum.
    assert_is(read(b"Component,ppmw\nCH4,827636.37\nC2H6,172363.63\n", ""), "C1=90,C2=10");
    let two_lists = b"Component,mol %,Component,mol %\nCH4,90,N2,2\nC2H6,5,CO2,1\nC3H8,2,,\n";
    assert!(!assert_refused(read(two_lists, ""), &["two lists"]).contains("normalize"));
}

#[test]
fn a_pure_gas_goes_by_its_formula() {
    let line = ["props", "--gas", "CO2,methane", "--temperature", "15 degC", "--pressure", "1 bar", "--json"];
    let printed = crate::common::TempDir::new().run(&line).json();
    assert_near(printed["cases"][0]["results"]["molar_mass"].as_f64().unwrap(), 0.044_01, 1e-9);
}

#[test]
fn a_list_of_names_and_numbers_keeps_its_decimal_commas() {
    assert_is(
        read(b"Methan 91,2\nEthan 5,3\nC6+ 0,1\nStickstoff 3,4\n", ""),
        "C1=91.2,C2=5.3,C6+=0.1,N2=3.4",
    );
    assert_is(read(b"Gas analysis\nMethane 91.2\nCarbon dioxide 8.8\n", ""), "C1=91.2,CO2=8.8");
    assert_refused(read(b"Komponentti,Osuus\nMetaani,70\nEtaani,5\nC3,1\n", ""), &["`Metaani`"]);
}
