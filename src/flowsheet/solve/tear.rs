//! A guessed stream as unknowns of order one.

use std::rc::Rc;

use crate::equipment::{Fluid, Stream, Surroundings};
use crate::flash::{FlashError, Given};
use crate::gas::{COUNT, PerComponent};

/// J/mol, about R T.
const ENERGY: f64 = 2500.0;
/// A mole fraction of water that is typical of wet gas.
const WATER: f64 = 1e-3;

/// A torn stream. Its unknowns are pressure, enthalpy, then the flow or the flow along each of its
/// `axes`, then its water and its compression work if they matter.
pub(super) struct Tear {
    pub inlet: usize,
    /// The stream as the first passes left it.
    pub first: Stream,
    /// Orthonormal directions that span its possible compositions; empty if the plant has only one.
    pub axes: Vec<PerComponent>,
    /// All that enters the plant, mol/s.
    pub flow_scale: f64,
    pub tracks_work: bool,
}

fn dot(one: &PerComponent, other: &PerComponent) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut PerComponent, times: f64, part: &PerComponent) {
    sum.iter_mut().zip(part).for_each(|(sum, part)| *sum += times * part);
}

/// The axes of a stream that is made of `gases`. Where they only mix, there is one for each gas, and so far fewer
/// unknowns than where something `separates` their components.
pub(super) fn axes(mut gases: Vec<PerComponent>, separates: bool) -> Vec<PerComponent> {
    if separates {
        let present = (0..COUNT).filter(|&i| gases.iter().any(|x| x[i] > 0.0));
        return present.map(|i| std::array::from_fn(|j| f64::from(i == j))).collect();
    }
    // The order in which the sources are written must change no digit.
    gases.sort_by_key(|x| x.map(f64::to_bits));
    let mut axes: Vec<PerComponent> = Vec::new();
    for mut rest in gases {
        // Gram-Schmidt is applied twice, because once leaves a rounding error where two gases are nearly equal.
        for axis in axes.iter().chain(&axes) {
            let along = dot(axis, &rest);
            add(&mut rest, -along, axis);
        }
        let length = dot(&rest, &rest).sqrt();
        axes.extend((length > 1e-13).then(|| rest.map(|part| part / length)));
    }
    if axes.len() > 1 { axes } else { Vec::new() }
}

impl Tear {
    pub fn pack(&self, stream: &Stream, unknowns: &mut Vec<f64>) {
        let (flow, x) = (stream.flow / self.flow_scale, stream.fluid.composition().fractions());
        unknowns.extend([stream.state.p / self.first.state.p, stream.state.h / ENERGY]);
        unknowns.extend(self.axes.is_empty().then_some(flow));
        unknowns.extend(self.axes.iter().map(|axis| flow * dot(axis, x)));
        unknowns.extend(self.first.water.map(|first| stream.water.unwrap_or(first) / WATER));
        unknowns.extend(self.tracks_work.then_some(stream.compression_work / ENERGY));
    }

    /// The stream that the next of `unknowns` stand for. `last` is the guess before, whose gas may serve again.
    pub fn unpack(
        &self,
        unknowns: &mut impl Iterator<Item = f64>,
        last: Option<&Stream>,
        surroundings: &Surroundings,
    ) -> Result<Stream, FlashError> {
        let mut next = || unknowns.next().unwrap_or(f64::NAN);
        let given = Given::Ph(next() * self.first.state.p, next() * ENERGY);
        let mut fluid = self.first.fluid.clone();
        let flow = if self.axes.is_empty() {
            next().max(0.0)
        } else {
            let mut amounts = [0.0; COUNT];
            self.axes.iter().for_each(|axis| add(&mut amounts, next(), axis));
            // The axes cancel only to rounding in a component that is absent.
            let amounts = amounts.map(|amount| if amount > 1e-15 { amount } else { 0.0 });
            let flow: f64 = amounts.iter().sum();
            if flow > 0.0 {
                let composition = fluid.composition().with_amounts(&amounts);
                fluid = match last.filter(|last| *last.fluid.composition() == composition) {
                    Some(last) => last.fluid.clone(),
                    None => Rc::new(Fluid::new(composition, surroundings)?),
                };
            }
            flow
        };
        let state = fluid.medium.trial_flash(given, Some(&self.first.state))?;
        let water = self.first.water.map(|_| next().max(0.0) * WATER);
        let compression_work = if self.tracks_work { next() * ENERGY } else { 0.0 };
        Ok(Stream { fluid, state, flow: flow * self.flow_scale, water, compression_work })
    }
}
