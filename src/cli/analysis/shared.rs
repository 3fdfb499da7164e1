//! The flags that several analyses share.

use clap::Args;
use gasworks::{ColumnOption, CorrelationOptions, GasOptions, HydrateOptions, InputValue};

use super::file_flags;

/// The text of a flag as the value of an option.
pub(super) fn value(text: Option<String>) -> Option<InputValue> {
    text.map(InputValue::from)
}

#[derive(Args, Clone, Debug)]
pub(super) struct GasArguments {
    /// A built-in name, a list such as "methane=90,ethane=10", or a file of analyses. Repeat it for several
    #[arg(long, value_name = "GAS")]
    gas: Vec<String>,
    /// How a lump such as C6+ is divided: shares such as 60/30/10, geometric, "geometric 0.4" or lightest [default:
    /// 47/35/17 for C6+, otherwise geometric]
    #[arg(long, value_name = "RULE")]
    split: Option<String>,
    /// What gives dew points under a model with no liquid: fitted-srk, gerg-2008 or peng-robinson [default: fitted-srk]
    #[arg(long, value_name = "MODEL")]
    dew_model: Option<String>,
    /// Take only the gas of this name from a file of analyses
    #[arg(long, help_heading = "Files")]
    name: Option<String>,
    /// Scale an analysis to 100 % however far off its sum is
    #[arg(long, help_heading = "Files")]
    normalize: bool,
    /// The sheet of a workbook
    #[arg(long, help_heading = "Files")]
    sheet: Option<String>,
    /// The decimal sign, where a file leaves it open: point or comma
    #[arg(long, value_name = "SIGN", help_heading = "Files")]
    decimal: Option<String>,
    /// The encoding, where a file leaves it open, such as windows-1256
    #[arg(long, help_heading = "Files")]
    encoding: Option<String>,
    /// What the amounts of a file are, where it does not say: mole or mass
    #[arg(long, help_heading = "Files")]
    basis: Option<String>,
    /// What a column or a line holds: "methane=Metan", or "pressure={column=P1, unit=barg}". Repeat it for several
    #[arg(long, value_name = "WHAT=COLUMN", value_parser = file_flags::column, help_heading = "Files")]
    columns: Vec<(String, ColumnOption)>,
    /// Read only the rows that have this cell, such as "Station=North"
    #[arg(long = "where", value_name = "COLUMN=CELL", value_parser = file_flags::assignment, help_heading = "Files")]
    selection: Vec<(String, String)>,
    /// A column or a line that is not to be read. Repeat it for several
    #[arg(long, value_name = "NAME", help_heading = "Files")]
    ignore: Vec<String>,
}

impl From<GasArguments> for GasOptions {
    fn from(flags: GasArguments) -> Self {
        filled!(Self {
            gas: flags.gas,
            name: flags.name,
            normalize: flags.normalize,
            split: flags.split,
            dew_model: flags.dew_model,
            sheet: flags.sheet,
            decimal: flags.decimal,
            encoding: flags.encoding,
            basis: flags.basis,
            columns: flags.columns.into_iter().collect(),
            selection: flags.selection.into_iter().collect(),
            ignore: flags.ignore,
        })
    }
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Hydrate and water")]
pub(super) struct HydrateArguments {
    /// aga8, munck-vpt, towler-mokhatab or motiee [default: aga8]
    #[arg(long, value_name = "MODEL")]
    hydrate_model: Option<String>,
    /// Free water below its freezing point: stable (ice) or supercooled [default: stable]
    #[arg(long, value_name = "PHASE")]
    water: Option<String>,
    /// methanol or meg
    #[arg(long)]
    inhibitor: Option<String>,
    /// The inhibitor's mass share in the water, such as "20 %"
    #[arg(long, allow_hyphen_values = true)]
    dose: Option<String>,
}

impl From<HydrateArguments> for HydrateOptions {
    fn from(flags: HydrateArguments) -> Self {
        filled!(Self {
            hydrate_model: flags.hydrate_model,
            water: flags.water,
            inhibitor: flags.inhibitor,
            dose: value(flags.dose),
        })
    }
}

#[derive(Args, Clone, Debug)]
pub(super) struct CorrelationArguments {
    /// The pseudo-critical point of a Z correlation: kay (the default), sbv, ssbv or relative-density
    #[arg(long, value_name = "RULE", help_heading = "Z correlations")]
    pseudo_critical: Option<String>,
    /// Its correction for sour gas: wichert-aziz or carr-kobayashi-burrows
    #[arg(long, help_heading = "Z correlations")]
    correction: Option<String>,
}

impl From<CorrelationArguments> for CorrelationOptions {
    fn from(flags: CorrelationArguments) -> Self {
        filled!(Self { pseudo_critical: flags.pseudo_critical, correction: flags.correction })
    }
}
