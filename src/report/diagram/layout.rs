//! Places a directed graph in layers, after Sugiyama, Tagawa and Toda (1981).
//!
//! Boxes take the even layers. An edge has a slot of its own in every layer that it passes, the first as wide
//! as its label, so nothing overlaps. An edge that closes a loop climbs back beside the boxes.

/// The space between neighbours in a layer, px.
const SPACING: f64 = 22.0;
/// The space between the horizontal runs of two edges, px.
const LANE: f64 = 9.0;
/// The space between two edges on one side of a box, px.
const PORT_PITCH: f64 = 36.0;
const MARGIN: f64 = 6.0;
const SWEEPS: usize = 12;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    pub width: f64,
    pub height: f64,
}

/// An arrow from one box to another.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: usize,
    /// `None` if the edge leaves the drawing.
    pub to: Option<usize>,
    /// The size of the label to its right.
    pub label: Size,
}

pub(super) struct DiagramLayout {
    pub size: Size,
    /// The centre of each box.
    pub centres: Vec<(f64, f64)>,
    /// The corners of each edge. It leaves the bottom of a box and ends pointing down.
    pub routes: Vec<Vec<(f64, f64)>>,
    /// The point on each edge beside which its label goes.
    pub labels: Vec<(f64, f64)>,
}

/// A box, or the place of an edge in one layer.
#[derive(Clone, Default)]
struct LayerSlot {
    layer: usize,
    x: f64,
    /// How far it reaches to the left and to the right of `x`.
    left: f64,
    right: f64,
    height: f64,
    /// The slots in the layers above and below that it lines up with.
    neighbours: [Vec<usize>; 2],
}

/// The part of an edge between two slots that follow each other. It lies in the gap above layer `gap`.
struct Hop {
    edge: usize,
    /// The slots at its start and at its end.
    slots: [usize; 2],
    gap: usize,
    /// The x positions of its start and of its end.
    x: [f64; 2],
    lane: usize,
}

/// The x position at which a slot would line up with its neighbours.
#[derive(Clone, Copy)]
struct WantedPosition {
    slot: usize,
    x: f64,
}

/// A run of neighbouring slots that touch, and so move as one.
struct SlotRun {
    /// The weighted sum of the shifts that its slots want.
    weighted_shift: f64,
    weight: f64,
    slots: usize,
}

impl SlotRun {
    fn shift(&self) -> f64 {
        self.weighted_shift / self.weight
    }
}

impl DiagramLayout {
    pub fn new(boxes: &[Size], edges: &[Edge]) -> Self {
        let ranks = ranks(boxes.len(), edges);
        let slot = |(size, rank): (&Size, &usize)| {
            let half = size.width / 2.0;
            LayerSlot {
                layer: 2 * rank,
                left: half,
                right: half,
                height: size.height,
                ..LayerSlot::default()
            }
        };
        let mut slots: Vec<LayerSlot> = boxes.iter().zip(&ranks).map(slot).collect();
        let (mut hops, mut label_slots) = (Vec::new(), Vec::new());
        for (index, edge) in edges.iter().enumerate() {
            label_slots.push(slots.len());
            hops.extend(add_edge_slots(&mut slots, index, edge));
        }
        let mut layers = vec![Vec::new(); slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0)];
        slots.iter().enumerate().for_each(|(index, slot)| layers[slot.layer].push(index));
        arrange(&mut slots, &mut layers);
        choose_ports(&mut hops, &slots, boxes.len());

        // The top of each gap and the middle of each layer.
        let lanes = assign_lanes(&mut hops, &slots, layers.len() + 1);
        let (mut gaps, mut middles, mut y) = (Vec::new(), Vec::new(), 0.0);
        for (layer, lanes) in lanes.into_iter().enumerate() {
            gaps.push(y);
            let before_box = if layer % 2 == 0 && layer > 0 { 7.0 } else { 0.0 };
            y += MARGIN + LANE * lanes as f64 + if lanes > 0 { 6.0 } else { 0.0 } + before_box;
            let members = layers.get(layer).into_iter().flatten();
            let height = members.map(|&slot| slots[slot].height).fold(0.0, f64::max);
            middles.push((y + height / 2.0).round());
            y += height;
        }
        let centre_y = |slot: usize| middles[slots[slot].layer];
        let mut routes = vec![Vec::new(); edges.len()];
        for hop in &hops {
            let (route, [from, to]) = (&mut routes[hop.edge], hop.slots);
            if from < boxes.len() {
                route.push((hop.x[0], centre_y(from) + slots[from].height / 2.0));
            }
            let lane = gaps[hop.gap] + LANE * (hop.lane + 1) as f64;
            if hop.x[0] != hop.x[1] {
                route.extend([(hop.x[0], lane), (hop.x[1], lane)]);
            }
            route
                .push((hop.x[1], centre_y(to) - if to < boxes.len() { slots[to].height / 2.0 } else { 0.0 }));
            if edges[hop.edge].to.is_none() {
                route.push((hop.x[1], centre_y(to) + slots[to].height / 2.0));
            }
        }
        // An edge that leaves has its arrowhead below its label.
        let label = |(&slot, edge): (&usize, &Edge)| {
            (slots[slot].x, centre_y(slot) - if edge.to.is_none() { EXIT / 2.0 } else { 0.0 })
        };
        Self {
            size: Size {
                width: slots.iter().map(|slot| slot.x + slot.right).fold(0.0, f64::max) + MARGIN,
                height: y,
            },
            centres: (0..boxes.len()).map(|slot| (slots[slot].x, centre_y(slot))).collect(),
            routes,
            labels: label_slots.iter().zip(edges).map(label).collect(),
        }
    }
}

/// The room for the arrowhead of an edge that leaves the drawing, px.
const EXIT: f64 = 14.0;

/// The rank of each box: the length of the longest path to it, without the edges that close loops. A source is
/// ranked just above the first box that it feeds.
fn ranks(count: usize, edges: &[Edge]) -> Vec<usize> {
    let targets = |from: usize| edges.iter().filter(move |edge| edge.from == from).filter_map(|edge| edge.to);
    // In the reverse of the order in which a depth-first search finishes, only edges that close loops point back.
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    let is_source = |node: usize| edges.iter().all(|edge| edge.to != Some(node));
    for start in (0..count).filter(|&node| is_source(node)).chain(0..count) {
        let mut path = if seen[start] { Vec::new() } else { vec![start] };
        while let Some(&node) = path.last() {
            seen[node] = true;
            match targets(node).find(|&next| !seen[next]) {
                Some(next) => path.push(next),
                None => finished.extend(path.pop()),
            }
        }
    }
    let mut ranks = vec![0; count];
    for (place, &node) in finished.iter().enumerate().rev() {
        for next in targets(node).filter(|next| finished[..place].contains(next)) {
            ranks[next] = ranks[next].max(ranks[node] + 1);
        }
    }
    for node in (0..count).filter(|&node| is_source(node)) {
        ranks[node] = targets(node).map(|next| ranks[next] - 1).min().unwrap_or(0);
    }
    ranks
}

/// Gives an edge its slots, and returns its hops.
fn add_edge_slots(slots: &mut Vec<LayerSlot>, edge: usize, &Edge { from, to, label }: &Edge) -> Vec<Hop> {
    let (start, end) = (slots[from].layer, to.map_or(slots[from].layer + 2, |to| slots[to].layer));
    let layers: Vec<usize> =
        if end > start { (start + 1..end).collect() } else { (end..=start).rev().collect() };
    let mut chain = vec![from];
    for layer in layers {
        let size = if chain.len() == 1 { label } else { Size::default() };
        let height = size.height + if to.is_none() { EXIT } else { 0.0 };
        chain.push(slots.len());
        slots.push(LayerSlot {
            layer,
            left: size.width.min(10.0),
            right: size.width,
            height,
            ..LayerSlot::default()
        });
    }
    chain.extend(to);
    let hop = |(step, pair): (usize, &[usize])| {
        let [upper, lower] =
            if slots[pair[0]].layer < slots[pair[1]].layer { [pair[0], pair[1]] } else { [pair[1], pair[0]] };
        let turns = slots[upper].layer == slots[lower].layer;
        if !turns {
            slots[upper].neighbours[1].push(lower);
            slots[lower].neighbours[0].push(upper);
        }
        // A loop turns once under the box that it leaves, and once over the box that it enters.
        let gap = slots[lower].layer + usize::from(turns && step == 0);
        Hop { edge, slots: [pair[0], pair[1]], gap, x: [0.0; 2], lane: 0 }
    };
    chain.windows(2).enumerate().map(hop).collect()
}

/// Orders each layer by the mean place of its neighbours, and moves its slots as near to that as they fit.
fn arrange(slots: &mut [LayerSlot], layers: &mut [Vec<usize>]) {
    // A slot with no neighbour above it starts at the right, out of the way of the main line.
    let mut placed = vec![false; slots.len()];
    for sweep in 0..=2 * SWEEPS {
        let (side, count) = (sweep % 2, layers.len());
        for step in 0..count {
            let layer = &mut layers[if side == 0 { step } else { count - 1 - step }];
            let wanted_x = |&slot: &usize| {
                let others = &slots[slot].neighbours[side];
                let mean = others.iter().map(|&other| slots[other].x).sum::<f64>() / others.len() as f64;
                (slot, if others.is_empty() { placed[slot].then_some(slots[slot].x) } else { Some(mean) })
            };
            let known: Vec<(usize, Option<f64>)> = layer.iter().map(wanted_x).collect();
            let beyond = known.iter().filter_map(|&(_, x)| x).fold(0.0, f64::max) + 1.0;
            let mut wanted: Vec<_> =
                known.into_iter().map(|(slot, x)| WantedPosition { slot, x: x.unwrap_or(beyond) }).collect();
            wanted.sort_by(|a, b| a.x.total_cmp(&b.x));
            *layer = wanted.iter().map(|position| position.slot).collect();
            layer.iter().for_each(|&slot| placed[slot] = true);
            place_without_overlap(slots, &wanted, side);
        }
    }
    let shift = MARGIN - slots.iter().map(|slot| slot.x - slot.left).fold(f64::INFINITY, f64::min);
    slots.iter_mut().for_each(|slot| slot.x = (slot.x + shift).round());
}

/// Moves the slots as near to their `wanted` positions as they can be, in order and without overlap. This is a
/// least-squares fit by pooling adjacent violators. A slot with no neighbour on this `side` gives way to the others.
fn place_without_overlap(slots: &mut [LayerSlot], wanted: &[WantedPosition], side: usize) {
    let (mut offsets, mut edge) = (Vec::new(), 0.0);
    let mut runs: Vec<SlotRun> = Vec::new();
    for &WantedPosition { slot, x } in wanted {
        let offset = edge + slots[slot].left;
        edge = offset + slots[slot].right + SPACING;
        offsets.push(offset);
        let weight = if slots[slot].neighbours[side].is_empty() { 1e-6 } else { 1.0 };
        let mut run = SlotRun { weighted_shift: weight * (x - offset), weight, slots: 1 };
        while let Some(last) = runs.pop_if(|last| last.shift() > run.shift()) {
            run.weighted_shift += last.weighted_shift;
            run.weight += last.weight;
            run.slots += last.slots;
        }
        runs.push(run);
    }
    let shifts = runs.iter().flat_map(|run| std::iter::repeat_n(run.shift(), run.slots));
    for ((position, offset), shift) in wanted.iter().zip(offsets).zip(shifts) {
        slots[position.slot].x = offset + shift;
    }
}

/// Chooses where each hop meets a box: in line with its other end if the box reaches that far.
fn choose_ports(hops: &mut [Hop], slots: &[LayerSlot], boxes: usize) {
    hops.iter_mut().for_each(|hop| hop.x = hop.slots.map(|slot| slots[slot].x));
    for (node, slot) in slots.iter().enumerate().take(boxes) {
        for end in 0..2 {
            let mut ports: Vec<&mut Hop> = hops.iter_mut().filter(|hop| hop.slots[end] == node).collect();
            ports.sort_by(|a, b| a.x[1 - end].total_cmp(&b.x[1 - end]));
            let (count, reach) = (ports.len() as f64, slot.right - 12.0);
            let pitch = PORT_PITCH.min(2.0 * reach / count);
            let mut least = slot.x - reach;
            for (place, hop) in ports.into_iter().enumerate() {
                let most = slot.x + reach - pitch * (count - 1.0 - place as f64);
                let central = slot.x + pitch * (place as f64 - (count - 1.0) / 2.0);
                let straight = hop.x[1 - end];
                hop.x[end] =
                    if (least..=most).contains(&straight) { straight } else { central.max(least).round() };
                least = hop.x[end] + pitch;
            }
        }
    }
}

/// Gives hops that overlap in a gap lanes of their own, in the order that crosses least. Returns the number
/// of lanes in each gap.
fn assign_lanes(hops: &mut [Hop], slots: &[LayerSlot], gaps: usize) -> Vec<usize> {
    let left = |hop: &Hop| hop.x[0].min(hop.x[1]);
    let right = |hop: &Hop| hop.x[0].max(hop.x[1]);
    let order = |hop: &Hop| {
        let [from, to] = hop.slots.map(|slot| slots[slot].layer);
        let [upper, lower] = if from <= to { hop.x } else { [hop.x[1], hop.x[0]] };
        match from == to {
            // A turn keeps close to its own layer.
            true if from < hop.gap => (0, right(hop) - left(hop)),
            true => (2, left(hop) - right(hop)),
            false => (1, if lower > upper { -upper } else { upper }),
        }
    };
    let mut bent: Vec<usize> = (0..hops.len()).filter(|&hop| hops[hop].x[0] != hops[hop].x[1]).collect();
    bent.sort_by(|&a, &b| {
        let [(a_group, a_key), (b_group, b_key)] = [a, b].map(|hop| order(&hops[hop]));
        a_group.cmp(&b_group).then(a_key.total_cmp(&b_key))
    });
    let mut lanes = vec![0; gaps];
    for (place, &hop) in bent.iter().enumerate() {
        let (low, high, gap) = (left(&hops[hop]), right(&hops[hop]), hops[hop].gap);
        let earlier = bent[..place].iter().map(|&other| &hops[other]).filter(|other| other.gap == gap);
        let overlapping = earlier.filter(|other| left(other) < high + LANE && low < right(other) + LANE);
        hops[hop].lane = overlapping.map(|other| other.lane + 1).max().unwrap_or(0);
        lanes[gap] = lanes[gap].max(hops[hop].lane + 1);
    }
    lanes
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const BOX: Size = Size { width: 160.0, height: 44.0 };
    const LABEL: Size = Size { width: 120.0, height: 30.0 };

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn nothing_overlaps_in_any_graph(links in prop::collection::vec((0..7usize, 0..9usize), 0..14)) {
            let edges: Vec<Edge> = links.iter().map(|&(from, to)| Edge { from, to: (to < 7).then_some(to), label: LABEL }).collect();
            let layout = DiagramLayout::new(&[BOX; 7], &edges);
            // Left, top, right and bottom of each box and each label's text.
            let boxes = layout.centres.iter().map(|(x, y)| [x - 80.0, y - 22.0, x + 80.0, y + 22.0]);
            let texts = layout.labels.iter().map(|(x, y)| [x + 12.0, y - 15.0, x + 120.0, y + 15.0]);
            let areas: Vec<[f64; 4]> = boxes.chain(texts).collect();
            let meet = |a: &[f64; 4], b: &[f64; 4]| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
            for (index, area) in areas.iter().enumerate() {
                prop_assert!(area[0] >= 0.0 && area[1] >= 0.0);
                prop_assert!(area[2] <= layout.size.width && area[3] <= layout.size.height);
                prop_assert!(!areas[..index].iter().any(|other| meet(area, other)));
                for pair in layout.routes.iter().flat_map(|route| route.windows(2)) {
                    let [(x1, y1), (x2, y2)] = [pair[0], pair[1]];
                    prop_assert!(x1 == x2 || y1 == y2);
                    prop_assert!(!meet(area, &[x1.min(x2), y1.min(y2), x1.max(x2), y1.max(y2)]));
                }
            }
        }
    }
}
