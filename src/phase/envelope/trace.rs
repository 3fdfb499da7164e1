//! Follows a phase boundary by continuation (Michelsen, Fluid Phase Equilibria 4 (1980) 1).

use super::boundary::{BoundaryNode, PhaseBoundary};
use super::{EnvelopePoint, HIGHEST_PRESSURE, LOWEST_PRESSURE};
use crate::eos::Root;
use crate::gas::{CRITICAL, PerComponent};
use crate::phase::feed::PseudoCriticalPoint;
use crate::phase::stability::Stability;

/// The unknowns come no closer than this to a critical point, where the equations are singular.
const CRITICAL_GAP: f64 = 0.04;
const MOST_NODES: usize = 1500;

impl PhaseBoundary<'_> {
    /// The dew point at `p`, heading up.
    pub fn dew_point(&self, p: f64) -> Option<BoundaryNode> {
        let feed = &self.feed;
        let t = feed.first_split(p).ok()??.t;
        let inside = t - 0.01;
        let ln_k = match feed.stability(inside, p, &feed.whole(inside, p, Root::Vapor)?) {
            Some(Stability::Splits(ln_k)) => ln_k,
            _ => feed.wilson(t, p),
        };
        self.start(t, p, ln_k, true)
    }

    /// A bubble point well below the critical point, but too warm for helium to dominate it, heading up.
    pub fn bubble_point(&self) -> Option<BoundaryNode> {
        let feed = &self.feed;
        let t = 0.85 * feed.sum(|i| feed.z[i] * CRITICAL[i].temperature);
        let p = feed.shifted(&feed.wilson(t, 1.0)).1.exp();
        self.start(t, p, feed.wilson(t, p), false)
    }

    /// The node at `t`. Substitution from `ln_k` finds the new phase, and corrects the guess `p`.
    fn start(&self, t: f64, mut p: f64, ln_k: PerComponent, dew: bool) -> Option<BoundaryNode> {
        let feed = &self.feed;
        let (roots, sign) =
            if dew { ([Root::Vapor, Root::Liquid], -1.0) } else { ([Root::Liquid, Root::Vapor], 1.0) };
        let mut w = feed.shifted(&ln_k.map(|ln_k| sign * ln_k)).0;
        for round in 0..40 {
            let (whole, new) = (feed.whole(t, p, roots[0])?, feed.model.fugacities(t, p, &w, roots[1])?);
            let ln_total;
            (w, ln_total) = feed.shifted(&feed.each(|i| whole.ln_phi[i] - new.ln_phi[i]));
            if !dew || round > 30 {
                p *= (sign * ln_total).exp();
            }
        }
        let node = self.solve(self.unknowns(t, p, &w, roots)?, feed.present.len())?;
        Some(self.judged(if node.pressure_slope < 0.0 { node.reversed() } else { node }))
    }

    fn judged(&self, node: BoundaryNode) -> BoundaryNode {
        let (feed, rho) = (&self.feed, node.unknowns[node.components() + 1].exp());
        let mut roots =
            [Root::Vapor, Root::Liquid].into_iter().filter_map(|root| feed.whole(node.t, node.p, root));
        let own = roots.find(|whole| (whole.density / rho - 1.0).abs() < 0.01);
        BoundaryNode {
            metastable: own.is_none_or(|whole| feed.is_well_inside(node.t, node.p, &whole)),
            ..node
        }
    }

    /// The nodes from `start` on, for as long as the boundary stays in range and can be followed.
    pub fn trace(&self, start: BoundaryNode) -> Vec<BoundaryNode> {
        let coldest = 0.4 * PseudoCriticalPoint::of(&self.feed.z).temperature.min(200.0);
        let (mut nodes, mut caution, mut crest, mut has_fallen) = (vec![start], 1.0_f64, 0.0, false);
        while let Some(here) = nodes.last().filter(|_| nodes.len() < MOST_NODES && caution > 1e-4) {
            let Some(next) = self.step(here, caution) else {
                caution *= 0.5;
                continue;
            };
            caution = (1.5 * caution).min(1.0);
            // In the cold, helium or a second liquid sends the line up again, past the cricondenbar.
            crest = if here.metastable { crest } else { here.p.max(crest) };
            has_fallen |= !here.metastable && here.p < crest * if here.dew { 0.9 } else { 0.998 };
            let soaring = has_fallen && next.p > crest;
            if soaring || next.p > HIGHEST_PRESSURE || (next.t < coldest && next.temperature_slope() < 0.0) {
                break;
            }
            let last = (next.pressure_slope < 0.0 && next.p < LOWEST_PRESSURE) || self.is_unwanted(&next);
            nodes.push(self.judged(next));
            if last {
                break;
            }
        }
        nodes
    }

    /// Whether the line is heading down into the cold that nobody asked for.
    pub fn is_unwanted(&self, node: &BoundaryNode) -> bool {
        node.t < self.coldest && node.pressure_slope < 0.0 && node.temperature_slope() < 0.0
    }

    fn step(&self, here: &BoundaryNode, caution: f64) -> Option<BoundaryNode> {
        // Short enough for a smooth chart: 2 K, and 0.15 MPa or 2 %.
        let limits = [
            2.0 / (here.t * here.temperature_slope()),
            (0.15e6 / here.p).max(0.02) / here.pressure_slope,
            0.4,
        ];
        let mut length = caution * limits.into_iter().map(f64::abs).fold(f64::INFINITY, f64::min);
        let mut held = here.tangent.iamax();
        let farthest = here.unknowns.rows(0, here.components()).iamax();
        let to_critical = -here.unknowns[farthest] / here.tangent[farthest];
        let gap = CRITICAL_GAP / here.tangent[farthest].abs();
        if to_critical > 0.0 && to_critical - length < gap && here.unknowns[farthest].abs() < 0.5 {
            // Come up to the gap, and then leap to the same distance on its other side.
            length = if to_critical > 1.5 * gap { to_critical - gap } else { 2.0 * to_critical };
            held = farthest;
        }
        let guess = &here.unknowns + length * &here.tangent;
        let next = self.solve(guess.clone(), held)?;
        let next = if here.tangent[held] < 0.0 { next.reversed() } else { next };
        // A large correction is a leap onto another boundary.
        ((&next.unknowns - guess).amax() < 0.2 * length && next.tangent.dot(&here.tangent) > 0.0)
            .then_some(next)
    }
}

/// The point at `share` of the way from `a` to `b`, on the cubic that has the slopes of both.
pub(super) fn interpolate(a: &BoundaryNode, b: &BoundaryNode, share: f64) -> EnvelopePoint {
    let chord = &b.unknowns - &a.unknowns;
    let (k, rest) = (chord.iamax(), 1.0 - share);
    let hermite = |value: fn(&BoundaryNode) -> f64, slope: fn(&BoundaryNode) -> f64| {
        let rise = (value(b) / value(a)).ln();
        let [first, second] = [a, b].map(|node| chord[k] * slope(node) / node.tangent[k] - rise);
        value(a) * (share * (rise + rest * (rest * first - share * second))).exp()
    };
    EnvelopePoint {
        temperature: hermite(|node| node.t, BoundaryNode::temperature_slope),
        pressure: hermite(|node| node.p, |node| node.pressure_slope),
        metastable: a.metastable && b.metastable,
    }
}

/// The point at which the two phases become one, if that is between `a` and `b`.
pub(super) fn critical_between(a: &BoundaryNode, b: &BoundaryNode) -> Option<EnvelopePoint> {
    let (here, there) = (a.unknowns.rows(0, a.components()), b.unknowns.rows(0, a.components()));
    let k = here.iamax();
    let crosses = here.dot(&there) < 0.0 && here[k].abs() < 2.0 * CRITICAL_GAP;
    crosses.then(|| interpolate(a, b, here[k] / (here[k] - there[k])))
}
