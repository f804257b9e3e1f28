//! Copies of one lattice side by side, to fill a longer word.

use super::Lattice;
use super::basis::spell;
use super::closest::Rule;
use super::matrix::Matrix;

impl Lattice {
    /// The direct sum of `copies` of this lattice, each of which keeps its own quick rule.
    pub(crate) fn repeated(&self, copies: usize) -> Self {
        if copies == 1 {
            return self.clone();
        }
        let size = self.dimension();
        let basis = Matrix::new(copies * size, copies * size, |row, column| {
            let is_same_copy = row / size == column / size;
            if is_same_copy { self.0.basis[row % size][column % size] } else { 0.0 }
        });
        let title = format!("{copies} copies of {}", self.title());
        let spelling = spell(&basis);
        Self::new(basis, Rule::Repeated(self.clone()), title, spelling)
    }

    /// The lattice that this one repeats, or else itself.
    pub(crate) fn component(&self) -> &Self {
        match &self.0.rule {
            Rule::Repeated(component) => component,
            _ => self,
        }
    }

    /// How many times this lattice holds its [`Self::component`].
    pub(crate) fn copies(&self) -> usize {
        self.dimension() / self.component().dimension()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;

    #[test]
    fn the_closest_point_is_that_of_a_search_in_the_whole_sum() {
        let mut stream = Stream::for_test(5);
        for (name, copies) in [("Z", 8), ("A2", 3), ("D4", 4), ("E8", 3), ("3,1;1,2", 4)] {
            let repeated = name.parse::<Lattice>().unwrap().repeated(copies);
            let typed: Lattice = repeated.to_string().parse().unwrap();
            let mut quick = vec![0.0; 50 * repeated.dimension()];
            stream.fill_gaussian(5.0, &mut quick);
            let mut searched = quick.clone();
            repeated.quantize(&mut quick);
            typed.quantize(&mut searched);
            assert!(quick.iter().zip(searched).all(|(a, b)| (a - b).abs() < 1e-9), "{name}");
        }
    }
}
