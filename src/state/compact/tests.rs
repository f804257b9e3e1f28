use dirtypaper::results::read_curves;

use super::*;
use crate::state::LabState;

const STARTS: [&str; 9] = [
    "snr=16",
    "lattice=A3* ratio=8 vnr=3",
    "lattice=E8 shaping=unbounded",
    "lattice=1,0;1/2,sqrt(3)/2 sweep=0:2:10 block=77",
    "shaping=conv:5,7 ebn0=4 alpha=0.9",
    "scheme=scalar code=conv:133,171 puncture=110;101 channel=isi:1,-0.5",
    "scheme=signal filter=taps taps=1,0.5+0.2j",
    "scheme=ra ebn0=1",
    "scheme=multilevel length=64",
];

const MARKS: [&str; 24] = [
    "a", "snr", "=", "&", ";", ",", " ", " ", "%", "%3D", "#", "#/", "?", "~", "\"", "'", "(", ")",
    "[", "α", "+", "&amp;", "\\", "...",
];

/// A seeded stream of choices.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % count
    }

    fn label(&mut self) -> String {
        (0..self.below(7)).map(|_| MARKS[self.below(MARKS.len())]).collect()
    }

    /// Sets some key to one of its choices, or to a number. It may well be refused.
    fn edit(&mut self, state: &mut LabState) {
        let fields = state.experiment.fields();
        let key = fields[self.below(fields.len())].key;
        let value = match key.choices {
            [] => self.below(20).to_string(),
            choices => choices[self.below(choices.len())].value.to_owned(),
        };
        let _ = state.edit(key.name, &value);
    }

    fn start(&mut self) -> LabState {
        LabState::from_link(STARTS[self.below(STARTS.len())]).0
    }

    fn state(&mut self) -> LabState {
        let mut state = self.start();
        for _ in 0..self.below(5) {
            state.view.label = self.label();
            state.pin();
            match self.below(4) {
                0 => state.experiment = self.start().experiment,
                edits => (0..edits).for_each(|_| self.edit(&mut state)),
            }
        }
        state.view.label = self.label();
        if self.below(2) == 0 {
            let file = "snr,ber,fer,experiment\n1,0.1,0.5,v=1&lattice=D4\n2,0.01,,v=1&lattice=D4";
            state
                .load(&format!("file {}", self.label()), &read_curves(file).unwrap(), &[])
                .unwrap();
        }
        state
    }
}

#[test]
fn a_compact_link_opens_the_same_state() {
    let mut dice = Dice(1);
    let mut relative_pins = 0;
    for _ in 0..200 {
        let link = format!("#/lab?{}", dice.state().query());
        let compact = compact_link(&link);
        assert_eq!(LabState::from_link(&compact).0, LabState::from_link(&link).0, "{compact}");
        assert!(compact.len() < link.len() && compact.starts_with("#/lab?v=1"), "{compact}");
        let is_safe = |byte: u8| byte.is_ascii_graphic() && !b"\"#<>`".contains(&byte);
        assert!(compact.bytes().skip(1).all(is_safe), "{compact}");
        // The command reads it so.
        assert_eq!(compact.parse::<Experiment>(), link.parse(), "{compact}");
        relative_pins += compact.matches("pin=~").count();
    }
    assert!(relative_pins > 50, "{relative_pins}");
}

#[test]
fn a_pin_with_a_tilde_changes_the_links_own_experiment() {
    let compact = "#/lab?v=1&lattice=E8&ratio=16&snr=27&label=mine\
                   &pin=~lattice=Z&pin=~ebn0=9%26label=a%20b&pin=lattice=D4";
    let (state, notices) = LabState::from_link(compact);
    let pins: Vec<_> = state.pins.iter().map(|pin| (&*pin.experiment, &*pin.label)).collect();
    let expected = ["ratio=16 snr=27", "lattice=E8 ratio=16 ebn0=9", "lattice=D4"];
    let [first, second, third] = expected.map(|text| text.parse::<Experiment>().unwrap());
    assert_eq!(pins, [(&first, ""), (&second, "a b"), (&third, "")]);
    assert_eq!(notices, Default::default());
    assert_eq!(compact_link(&format!("#/lab?{}", state.query())), compact);
}

#[test]
fn a_link_that_holds_no_whole_state_stays_as_it_is() {
    for link in ["#/papers", "#/lessons/alpha/2?ratio=4", "#/lab?v=1&ratio=many"] {
        assert_eq!(compact_link(link), link);
    }
}
