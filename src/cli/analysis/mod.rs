//! `props`, `envelope`, `compare` and `fit`: flags become a request, and its outcome becomes text and files.

mod compare;
mod envelope;
mod file_flags;
mod fit;
mod props;
mod shared;

use std::path::PathBuf;

use clap::Args;
pub(super) use compare::CompareArguments;
pub(super) use envelope::EnvelopeArguments;
pub(super) use fit::FitArguments;
use gasworks::{DiskFiles, Request, RunKind, RunOptions, analyse, wrap_for_terminal};
pub(super) use props::PropsArguments;

use super::arguments::FormatArguments;
use super::delivery::{Delivery, Destinations, Printed, tell_failures};
use super::failure::{CommandResult, Failure, tell, tell_line};

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Output")]
struct OutputArguments {
    /// Print JSON in SI units
    #[arg(long)]
    json: bool,
    /// Write cases.csv, and any chart or formula, into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    format: FormatArguments,
}

impl OutputArguments {
    /// Answers `request`. `printed` is what standard output gets unless that is JSON, and `hint` says under a
    /// summary what `--out` would add.
    fn answer(&self, request: Request, printed: Printed, hint: &str) -> CommandResult {
        let mut options = self.format.report_options();
        options.spell_option = spell_as_flag;
        let (folder, printed) = (self.out.as_deref(), if self.json { Printed::Json } else { printed });
        let delivery =
            Delivery::new(Destinations { folder, printed, has_workbook: false, options: &options });
        let run = filled!(RunOptions { keep_cases: false, detail: folder.is_some() });
        let outcome = analyse(&request, &DiskFiles, &run, &delivery)
            .map_err(|error| Failure::worded(&error, &options.wording(&Default::default())))?;

        let mut outputs = delivery.finish(&outcome)?;
        outputs.stage_report(&outcome, &options)?;
        let names = outputs.folder.take().map(|folder| folder.add()).transpose()?;
        let has_summary = outcome.plan().kind() == RunKind::Analysis
            && outcome.failed_count() < outcome.case_count()
            && !outputs.has_printed_cases();
        outputs.print_ending(|| match has_summary {
            true if folder.is_none() && !hint.is_empty() => {
                outcome.summary_text(&options) + "\n" + &wrap_for_terminal(hint)
            }
            true => outcome.summary_text(&options),
            false => String::new(),
        })?;
        if !has_summary && !self.json {
            tell(&outcome.warnings_text(&options));
        }
        let status = tell_failures(&outcome, &options, "rows");
        if let Some((names, folder)) = names.zip(folder) {
            tell_line(&format!("wrote {} in {}", names.join(", "), folder.display()));
        }
        Ok(status)
    }
}

/// `--relative-to`, `--eos dak` or `--dose "20 %"`.
fn spell_as_flag(name: &str, value: Option<&str>) -> String {
    let flag = format!("--{}", name.replace('_', "-"));
    match value {
        None | Some("true") => flag,
        Some(value) if value.contains(' ') => format!("{flag} \"{value}\""),
        Some(value) => format!("{flag} {value}"),
    }
}
