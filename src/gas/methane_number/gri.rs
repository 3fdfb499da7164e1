//! Knock resistance by the Gas Research Institute's hydrogen-to-carbon method.

use crate::gas::Composition;
use crate::gas::iso6976_tables::ROWS;

impl Composition {
    /// The methane number by the GRI H/C method. On ordinary natural gas it reads 6 to 12 higher
    /// than [the MWM method](Self::methane_number_mwm), by which limits are usually stated.
    ///
    /// It counts hydrocarbons only, so it is blind to hydrogen and to inert gases. `None` where there is no
    /// hydrocarbon, or fewer than 2.5 hydrogen atoms to a carbon atom.
    pub fn methane_number(&self) -> Option<f64> {
        let hydrocarbons = self.components().filter(|(component, _)| component.is_hydrocarbon());
        let (hydrogen, carbon) = hydrocarbons.fold((0.0, 0.0), |(hydrogen, carbon), (component, x)| {
            let row = &ROWS[component as usize];
            (hydrogen + x * row.hydrogen_atoms, carbon + x * row.carbon_atoms)
        });
        let ratio = hydrogen / carbon;
        let motor_octane_number = -406.14 + ratio * (508.04 + ratio * (-173.55 + ratio * 20.17));
        (ratio >= 2.5).then_some(1.624 * motor_octane_number - 119.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Worked from the published coefficients outside this code.
    #[test]
    fn matches_hand_calculations() {
        for (gas, expected) in [("methane", 108.42), ("C1=90,C2=10", 85.98), ("gulf_coast", 98.06)] {
            let number = gas.parse::<Composition>().unwrap().methane_number().unwrap();
            assert!((number - expected).abs() < 0.005, "{gas}: {number}");
        }
        assert_eq!("hydrogen".parse::<Composition>().unwrap().methane_number(), None);
    }
}
