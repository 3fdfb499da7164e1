//! Accounts for the numbers beside an analysis that are not components: subtotals, properties and unknown names.

use super::amounts::{AmountCell, Block, Line, NEARLY_WHOLE, ROUNDING, Sample};
use super::labels::LabelKind;
use super::units::AmountUnit;
use crate::gas::Component;
use crate::import::table::{TableError, quoted, some_of};
use crate::outcome::{Message, message};
use crate::text::{near_miss, printable};

/// A number under a label that is not a component.
struct Other<'a> {
    cell: AmountCell<'a>,
    number: f64,
    /// Its share of the gas, were it a component.
    fraction: f64,
    has_share_unit: bool,
    is_among_components: bool,
}

impl Sample<'_> {
    /// Takes out the lines such as `C4+` and `Butanes` that only sum up others.
    pub(super) fn drop_subtotals(&self, block: &mut Block) {
        let is_group = |line: &Line| {
            line.fraction > 0.0 && !line.species.exact && (line.species.is_lump || line.species.is_isomers())
        };
        let mut groups: Vec<usize> =
            (0..block.lines.len()).filter(|&place| is_group(&block.lines[place])).collect();
        // From the narrowest to the widest, so that `C5+` is known for a subtotal by the time of `C4+`.
        groups.sort_by_key(|&place| {
            (block.lines[place].species.is_lump, std::cmp::Reverse(block.lines[place].species.carbons))
        });
        let mut subtotals: Vec<usize> = Vec::new();
        for place in groups {
            let group = &block.lines[place];
            let is_part = |&(other, line): &(usize, &Line)| {
                let (own, theirs) = (group.species.carbons, line.species.carbons);
                let is_within = if group.species.is_lump {
                    theirs >= own
                } else {
                    theirs == own && !line.species.is_lump
                };
                other != place && is_within && !subtotals.contains(&other)
            };
            let parts: f64 =
                block.lines.iter().enumerate().filter(is_part).map(|(_, line)| line.fraction).sum();
            if parts > 0.0 && (group.fraction - parts).abs() <= 0.02 * parts + ROUNDING.min(0.2 * parts) {
                subtotals.push(place);
            }
        }
        // A remainder can equal the lines before it by chance. The sum tells the two apart.
        let repeated: f64 = subtotals.iter().map(|&place| block.lines[place].fraction).sum();
        if !block.is_extensive && (block.sum() - 1.0).abs() <= (block.sum() - repeated - 1.0).abs() {
            return;
        }
        subtotals.sort_unstable();
        for place in subtotals.into_iter().rev() {
            let line = block.lines.remove(place);
            self.grid.leave_out(format!("{}: the sum of other lines", quoted(&line.cell.label.name)));
        }
    }

    /// Refuses a number under an unknown label if it looks like part of the gas, and doubts one that could be. Says
    /// whether there was any.
    pub(super) fn account_for_others(&self, cells: &[AmountCell], block: &Block) -> Result<bool, TableError> {
        let others = self.others(cells, block);
        let sum = block.sum();
        let gap = 1.0 - sum;
        let is_total = |other: &Other| {
            (other.fraction - sum).abs() <= 5.0 * ROUNDING
                && gap.abs() <= NEARLY_WHOLE
                && block.has_hydrocarbon()
        };
        let unknown: Vec<&Other> = others
            .iter()
            .filter(|other| other.cell.label.kind == LabelKind::Unknown && !is_total(other))
            .collect();
        // 1 % of CO2 beside names that are not understood is no gas of pure CO2.
        let in_per_cent = sum * block.whole
            + unknown.iter().map(|other| other.number).filter(|&number| number <= 100.0).sum::<f64>();
        let is_fragment = block.is_inferred
            && block.whole == 1.0
            && ((in_per_cent - 100.0).abs() <= 5.0
                || !block.has_hydrocarbon()
                || unknown.len() >= block.lines.len());
        let is_part = |other: &&&Other| {
            other.is_among_components
                || other.has_share_unit
                || block.is_extensive
                || other.fraction < 2.0 * gap
                || is_fragment && other.number <= 100.0
                || gap.abs() > NEARLY_WHOLE && block.is_inferred && other.number <= 100.0
        };
        let fills_gap = |other: &&Other| gap > ROUNDING && (other.fraction - gap).abs() <= 0.1 * gap;
        let mut parts: Vec<&Other> = unknown.iter().filter(is_part).copied().collect();
        parts.extend(
            others.iter().filter(|other| other.cell.label.kind == LabelKind::Subtotal).filter(fills_gap),
        );
        if !parts.is_empty() {
            return Err(self.ask_about(&parts));
        }
        let could_be_part =
            |other: &&Other| other.fraction <= 0.05 && (gap.abs() > 1e-9 || other.number.fract() != 0.0);
        let properties =
            others.iter().filter(|other| other.cell.label.kind == LabelKind::Property).filter(fills_gap);
        for other in unknown.iter().copied().filter(could_be_part).chain(properties) {
            self.grid.doubt(message!(
                "{name} is left out, though it could be a component: name it in `{columns}` if it is one, and otherwise in `{ignore}`",
                name = self.name_of(other),
                columns = Message::option("columns"),
                ignore = Message::option("ignore"),
            ));
        }
        if gap > 50.0 * ROUNDING || block.is_extensive {
            self.doubt_empty_unknown(cells);
        }
        Ok(!unknown.is_empty())
    }

    /// Doubts an unknown name that stands with the components and has no amount. It may be one whose amount was lost.
    fn doubt_empty_unknown(&self, cells: &[AmountCell]) {
        let is_known = |cell: &AmountCell| cell.label.species().is_some();
        let (Some(first), Some(last)) = (cells.iter().position(is_known), cells.iter().rposition(is_known))
        else {
            return;
        };
        let is_lost = |cell: &&AmountCell| {
            cell.label.kind == LabelKind::Unknown
                && !cell.label.name.is_empty()
                && self.grid.cell(cell.row, cell.column).is_empty()
        };
        if let Some(cell) = cells[first.saturating_sub(1)..cells.len().min(last + 2)].iter().find(is_lost) {
            self.grid.doubt(message!(
                "{name} is empty where the sum may fall short: if it is no component, name it in `{ignore}`",
                name = quoted(&cell.label.name),
                ignore = Message::option("ignore"),
            ));
        }
    }

    fn others<'a>(&self, cells: &[AmountCell<'a>], block: &Block) -> Vec<Other<'a>> {
        let is_known = |cell: &AmountCell| cell.label.species().is_some();
        let among =
            cells.iter().position(is_known).unwrap_or(0)..cells.iter().rposition(is_known).unwrap_or(0);
        let read = |(place, &cell): (usize, &AmountCell<'a>)| {
            let (number, unit) = cell.numbers.get(cell.row).filter(|&(number, _)| number > 0.0)?;
            // An unknown word in brackets is part of the name, and no unit.
            let of_label =
                cell.label.unit.or((cell.label.kind == LabelKind::Unknown).then(AmountUnit::default))?;
            let unit = AmountUnit::of(&unit)?.or(of_label);
            let whole = if unit.size.is_none() || block.is_extensive { block.whole } else { unit.whole()? };
            let (has_share_unit, is_among_components) = (unit.whole().is_some(), among.contains(&place));
            Some(Other { cell, number, fraction: number / whole, has_share_unit, is_among_components })
        };
        cells.iter().enumerate().filter(|(_, cell)| !is_known(cell)).filter_map(read).collect()
    }

    fn name_of(&self, other: &Other) -> String {
        match other.cell.label.name.as_str() {
            "" => format!("the number without a name on line {}", self.grid.line(other.cell.row)),
            name => quoted(name),
        }
    }

    fn ask_about(&self, unknown: &[&Other]) -> TableError {
        let first = unknown[0];
        let mut fact = format!("{} is not a component", self.name_of(first));
        if unknown.len() > 1 {
            fact += &format!(", nor is {}", some_of(unknown[1..].iter().map(|other| self.name_of(other))));
        }
        let name = &first.cell.label.name;
        let ids: Vec<&str> = Component::ALL.iter().map(|component| component.id()).collect();
        let help = match name.is_empty() {
            true => "give it its name, or delete it".into(),
            false => message!(
                "{near}say which component it is in `{columns}`, which pairs a component with the name `{name}`, or name it in `{ignore}` if it is no part of the gas",
                near = near_miss(name, &ids).map(|question| question + " Or ").unwrap_or_default(),
                name = printable(&name[..name.floor_char_boundary(60)]),
                columns = Message::option("columns"),
                ignore = Message::option("ignore"),
            ),
        };
        self.grid.error(Some(first.cell.row), fact, help)
    }
}
