use super::*;
use crate::plot::survey::dotted;
use crate::plot::{Axis, Ink, Stroke};

const SIZES: [Point; 4] = [[240.0, 170.0], [370.0, 260.0], [580.0, 250.0], [1200.0, 700.0]];

fn room(size: Point) -> Room {
    Room { area: Rect::sized(size), font_px: 12.0, buttons_px: 44.0 }
}

fn lay_out(plot: &Plot, size: Point, memory: &mut Memory) -> Layout {
    Layout::new(plot, [plot.x.range, plot.y.range], &room(size), memory)
}

fn waterfall(name: &str, shift_db: f64, count: u32) -> Mark {
    let point = |step: u32| [f64::from(step) + shift_db, 0.5f64.powf(f64::from(step * step) / 6.0)];
    Mark::labelled((0..count).map(point).collect(), Stroke::series(0), name)
}

fn error_plot(marks: Vec<Mark>) -> Plot {
    let y = Axis::logarithmic("word errors per 2 dimensions", [1e-6, 1.6]);
    Plot { x: Axis::linear("SNR (dB)", [-1.0, 20.0]), y, marks, ..Plot::default() }
}

fn written(layout: &Layout, role: Role) -> String {
    let texts = layout.texts().filter(|text| text.role == role);
    texts.map(|text| text.words.as_str()).collect::<Vec<_>>().join(" ")
}

fn assert_tidy(plot: &Plot, layout: &Layout, size: Point) {
    let frame = &layout.axes.main;
    let line = |mark: &Mark| match mark {
        Mark::Line { points, .. } => dotted(&frame.stretches(points)),
        Mark::Rule { x, .. } => dotted(&frame.upright(*x)),
        _ => Vec::new(),
    };
    let lines: Vec<Point> = plot.marks.iter().flat_map(line).collect();
    let texts: Vec<&Text> = layout.texts().collect();
    for (index, Text { words, area, .. }) in texts.iter().enumerate() {
        assert!(Rect::sized(size).encloses(area), "{words} is cut at {size:?}");
        assert!(!lines.iter().any(|&point| area.contains(point)), "{words} is struck at {size:?}");
        for other in &texts[..index] {
            assert!(!other.area.overlaps(area), "{words} is on {} at {size:?}", other.words);
        }
    }
}

#[test]
fn a_crowded_plot_names_everything_in_full_and_nothing_collides() {
    let names = ["E₈", "no precoding", "a long name that somebody gave to a pinned curve", "D₄"];
    let curves = names.iter().zip([0.0, 0.4, 3.0, 8.0]);
    let mut marks: Vec<Mark> = curves.map(|(name, shift)| waterfall(name, shift, 11)).collect();
    let rules = [(1.0, "Shannon limit"), (1.3, "bound for this shaping")];
    let stroke = Stroke::solid(Ink::Muted, 1.0);
    marks.extend(rules.map(|(x, label)| Mark::labelled_rule(x, stroke, label)));
    let plot = error_plot(marks);
    for size in SIZES {
        let layout = lay_out(&plot, size, &mut Memory::default());
        assert_tidy(&plot, &layout, size);
        let all = written(&layout, Role::Label) + " " + &written(&layout, Role::Legend);
        for name in names.into_iter().chain(rules.map(|(_, name)| name)) {
            assert!(all.contains(name), "{name} is missing at {size:?}");
        }
    }
}

#[test]
fn curves_that_coincide_go_to_the_legend_and_a_lone_one_keeps_its_label() {
    let curves = [("free", 0.0), ("live", 0.02), ("lone", 7.0)];
    let plot = error_plot(curves.map(|(name, shift)| waterfall(name, shift, 11)).into());
    let layout = lay_out(&plot, SIZES[2], &mut Memory::default());
    assert_eq!(written(&layout, Role::Legend), "free live");
    assert_eq!(written(&layout, Role::Label), "lone");
}

#[test]
fn a_name_that_the_page_lists_is_in_the_legend_only_of_an_export() {
    let curves = [("pin", 0.0), ("live", 0.02)].map(|(name, shift)| waterfall(name, shift, 11));
    let plot = Plot { listed_beside: vec!["pin".to_owned()], ..error_plot(curves.into()) };
    let legend = |plot| written(&lay_out(plot, SIZES[2], &mut Memory::default()), Role::Legend);
    assert_eq!(legend(&plot), "live");
    assert_eq!(legend(&crate::plot::export::for_print(&plot, None)), "pin live");
}

#[test]
fn a_label_stays_put_while_its_curve_grows() {
    let mut memory = Memory::default();
    let place = |count: u32, memory: &mut Memory| {
        lay_out(&error_plot(vec![waterfall("E₈", 0.0, count)]), SIZES[2], memory).labels[0].area
    };
    let first = place(6, &mut memory);
    assert!(place(11, &mut memory).grown(0.1).encloses(&first));
    assert!(!place(11, &mut Memory::default()).overlaps(&first));
}

#[test]
fn names_along_either_axis_are_whole_and_apart() {
    let names = ["ℤ", "A₂", "Barnes–Wall", "Leech", "conv:133,171", "The lattice’s cell"];
    let axis = Axis::named("lattice", names.map(str::to_owned).into());
    let colour_bar = Some(Axis::logarithmic("bit error rate", [1e-6, 1.0]));
    let across = Plot { x: axis.clone(), ..error_plot(Vec::new()) };
    let up = Plot { y: axis, colour_bar, ..error_plot(Vec::new()) };
    for plot in [across, up] {
        for size in &SIZES[1..] {
            let layout = lay_out(&plot, *size, &mut Memory::default());
            assert_tidy(&plot, &layout, *size);
            assert!(written(&layout, Role::Axis).contains(&names.join(" ")), "at {size:?}");
        }
    }
}
