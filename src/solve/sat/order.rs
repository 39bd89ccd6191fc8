//! The variables by how much they have been in recent conflicts (VSIDS), in a binary heap.

/// Each conflict counts this much more than the one before.
const GROWTH: f64 = 1.0 / 0.94;
/// Activities are scaled down when they reach this.
const CEILING: f64 = 1e100;

#[derive(Clone, Copy, PartialEq)]
enum HeapPlace {
    /// It has been in no conflict since the heap was cleared.
    Idle,
    /// It has left the heap, and goes back when it loses its value.
    Taken,
    InHeap(u32),
}

pub(super) struct Vsids {
    activities: Vec<f64>,
    places: Vec<HeapPlace>,
    heap: Vec<u32>,
    /// The variables that are not idle.
    involved: Vec<u32>,
    increment: f64,
}

impl Default for Vsids {
    fn default() -> Vsids {
        Vsids {
            activities: Vec::new(),
            places: Vec::new(),
            heap: Vec::new(),
            involved: Vec::new(),
            increment: 1.0,
        }
    }
}

impl Vsids {
    pub fn add_variable(&mut self) {
        self.activities.push(0.0);
        self.places.push(HeapPlace::Idle);
    }

    pub fn activity(&self, variable: usize) -> f64 {
        self.activities[variable]
    }

    /// Notes that a variable, which has a value, is in a conflict.
    pub fn bump(&mut self, variable: usize) {
        self.activities[variable] += self.increment;
        match self.places[variable] {
            HeapPlace::InHeap(at) => self.rise(at as usize, variable as u32),
            HeapPlace::Taken | HeapPlace::Idle => self.involve(variable),
        }
    }

    /// From now on the variable goes into the heap whenever it is released.
    pub fn involve(&mut self, variable: usize) {
        if self.places[variable] == HeapPlace::Idle {
            self.places[variable] = HeapPlace::Taken;
            self.involved.push(variable as u32);
        }
    }

    pub fn end_conflict(&mut self) {
        self.increment *= GROWTH;
        if self.increment > CEILING {
            self.activities.iter_mut().for_each(|activity| *activity /= CEILING);
            self.increment /= CEILING;
        }
    }

    /// Notes that a variable has lost its value.
    #[inline]
    pub fn release(&mut self, variable: usize) {
        if self.places[variable] == HeapPlace::Taken {
            self.heap.push(variable as u32);
            self.rise(self.heap.len() - 1, variable as u32);
        }
    }

    pub fn clear(&mut self) {
        self.heap.clear();
        self.involved.drain(..).for_each(|variable| self.places[variable as usize] = HeapPlace::Idle);
    }

    pub fn pop(&mut self) -> Option<usize> {
        let top = *self.heap.first()?;
        let last = self.heap.pop()?;
        if last != top {
            self.sink(last);
        }
        self.places[top as usize] = HeapPlace::Taken;
        Some(top as usize)
    }

    fn put(&mut self, at: usize, variable: u32) {
        self.heap[at] = variable;
        self.places[variable as usize] = HeapPlace::InHeap(at as u32);
    }

    fn is_before(&self, a: u32, b: u32) -> bool {
        self.activities[a as usize] > self.activities[b as usize]
    }

    fn rise(&mut self, mut at: usize, variable: u32) {
        while at > 0 && self.is_before(variable, self.heap[(at - 1) / 2]) {
            self.put(at, self.heap[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        self.put(at, variable);
    }

    /// Puts a variable at the top, and lets it down to its place.
    fn sink(&mut self, variable: u32) {
        let mut at = 0;
        while let Some(&left) = self.heap.get(2 * at + 1) {
            let is_right = self.heap.get(2 * at + 2).is_some_and(|&right| self.is_before(right, left));
            let child = 2 * at + 1 + usize::from(is_right);
            if !self.is_before(self.heap[child], variable) {
                break;
            }
            self.put(at, self.heap[child]);
            at = child;
        }
        self.put(at, variable);
    }
}
