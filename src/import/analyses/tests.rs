use super::*;
use crate::import::MemoryFiles;

fn read(text: &str) -> Result<Vec<GasAnalysis>, TableError> {
    let files = MemoryFiles::new().with("lab.csv", text);
    Ok(read_gas_file(&files, Path::new("lab.csv"), &TableOptions::default(), false, None)?.gases)
}

#[test]
fn every_layout_gives_the_same_gas() {
    for (text, names) in [
        ("name,methane,ethane,N2\nA,90,10,-\nB,95,5,n.d.\n", &["A", "B"][..]),
        ("CH4;C2;H2S;Total;Wobbe\n90,0;10,0;<0,01;100;50,1\n", &["lab"]),
        (
            "Date,Sample,C1 [mol %],C2 [ppm]\n2025-01-01,7,90,100000\n2025-01-02,7,90,1e5\n",
            &["7 (1)", "7 (2)"],
        ),
        ("name,methane,ethane\n,mol %,mol %\nmethane,90,10\nethane,0,100\n", &["methane", "ethane"]),
        ("methane,0.9\nethane,0.1\n", &["lab"]),
        ("Report\nComponent,A,B\nMethane,90,95\nEthane,10,5\nArgon,,\nTotal,100,100\n", &["A", "B"]),
        ("Component,1,2\nMethane,90,95\nEthane,10,5\n", &["1", "2"]),
        (
            "No.,Component,Formula,Mol %,Wt %,MW\n1,Methane,CH4,90,82.8,16.04\n2,Ethane,C2H6,10,17.2,30.07\n",
            &["lab"],
        ),
        (
            "Sample,Low pressure line\nDate,2025-01-01\nComponent,mol %\nC1,90\nC2,10\nZ,0.998\n",
            &["Low pressure line"],
        ),
        ("Component,Unit,Result\nC1,mol %,90\nC2,ppm,100000\nDensity,kg/m3,0.8\n", &["lab"]),
        // 0.9 × 16.04246 and 0.1 × 30.06904, over their sum.
        ("Component,A (mass %)\nC1,82.763637\nC2,17.236363\n", &["A"]),
        ("Analysis by mass\n\nname,C1,C2\nA,82.763637,17.236363\n", &["A"]),
    ] {
        let gases = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(gases.iter().map(|gas| gas.name.as_str()).collect::<Vec<_>>(), names, "{text}");
        let ethane = gases[0].composition.fraction(Component::Ethane);
        assert!((ethane - 0.1).abs() < 1e-6, "{text}: {ethane}");
    }
}

#[test]
fn nothing_is_dropped_in_silence() {
    for (text, cause) in [
        ("name,methane,ethne\nA,99,1\n", "`ethne` is not a component"),
        ("Component,A\nEthne,1\nMethane,98\nN2,1\n", "`Ethne` is not a component"),
        ("Ethne,1\nMethane,98\nN2,1\n", "`Ethne` is not a component"),
        ("Component,A\nMethane,99\nHCN,0.001\nN2,1\n", "`HCN` is not a component"),
        ("name,methane,ethane\nA,99,Bad\n", "`Bad`"),
        ("name,methane,ethane\nA,99,#N/A\n", "`#N/A`"),
        ("name,methane,H2S [MJ/m3]\nA,99,1\n", "MJ/m3"),
        ("name,methane [mol %],ethane [wt %]\nA,99,1\n", "by mass and by mole"),
        ("Component,A,B\nMethane,90,80\nEthane,10,5\n", "`B`, the components sum to 85"),
        ("Component,A\nMethane,99,5\nEthane,0,5\n", "3 cells"),
    ] {
        let error = read(text).expect_err(text);
        assert!(error.message.metric().contains(cause), "{text}: {error}");
    }
}
