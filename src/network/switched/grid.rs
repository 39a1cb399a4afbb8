//! The coordinates of a mesh or torus.

/// Switches are numbered with x running fastest: (x, y, z) is x + X·(y + Y·z).
#[derive(Clone, Debug)]
pub(crate) struct Grid {
    /// The switches along each axis, at least 2.
    pub(crate) sides: Vec<u32>,
    /// Whether each row closes into a ring.
    pub(crate) wraps: bool,
}

impl Grid {
    pub(crate) fn switches(&self) -> u32 {
        self.sides.iter().product()
    }

    pub(crate) fn axes(&self) -> std::ops::Range<usize> {
        0..self.sides.len()
    }

    /// The difference between the numbers of two neighbours along an axis.
    fn stride(&self, axis: usize) -> u32 {
        self.sides[..axis].iter().product()
    }

    /// 0 along an axis that the grid does not have.
    pub(crate) fn coordinate(&self, switch: u32, axis: usize) -> u32 {
        self.sides.get(axis).map_or(0, |side| switch / self.stride(axis) % side)
    }

    /// The switch `steps` further along an axis, coming round at the end.
    pub(crate) fn moved(&self, switch: u32, axis: usize, steps: u32) -> u32 {
        let at = self.coordinate(switch, axis);
        let stride = self.stride(axis);
        switch - at * stride + (at + steps) % self.sides[axis] * stride
    }

    /// Each pair of neighbours.
    pub(super) fn edges(&self) -> Vec<[u32; 2]> {
        let mut edges = Vec::new();
        for axis in self.axes() {
            let has_next =
                |at: &u32| self.wraps || self.coordinate(*at, axis) + 1 < self.sides[axis];
            let switches = (0..self.switches()).filter(has_next);
            edges.extend(switches.map(|at| [at, self.moved(at, axis, 1)]));
        }
        edges
    }

    /// The sides of the squarest rectangle of so many switches, the longer first.
    pub(crate) fn squarest(switches: u32) -> [u32; 2] {
        let rows = (1..=switches.isqrt()).rfind(|rows| switches.is_multiple_of(*rows)).unwrap_or(1);
        [switches / rows, rows]
    }

    /// Such as "4×3 mesh".
    pub(crate) fn in_words(&self) -> String {
        match (&self.sides[..], self.wraps) {
            ([side], true) => format!("ring of {side} switches"),
            ([side], false) => format!("line of {side} switches"),
            (_, true) => format!("{} torus", self.shape_in_words()),
            (_, false) => format!("{} mesh", self.shape_in_words()),
        }
    }

    /// Such as "4×3".
    pub(crate) fn shape_in_words(&self) -> String {
        self.sides.iter().map(u32::to_string).collect::<Vec<_>>().join("×")
    }
}
