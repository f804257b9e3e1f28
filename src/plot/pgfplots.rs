//! A plot as a LaTeX document for pgfplots.
//!
//! Only named curves and clouds are `\addplot`s, with their data unrounded. All else is drawn, so
//! that a program which reads the file takes no interval or limit for a curve.

use plotters::style::RGBColor;

use super::clip::{clip, clip_polygon};
use super::frame::{Frame, Rect};
use super::heat::heat_colour;
use super::tex::escaped;
use super::{Axis, Ink, Mark, Panel, Plot, Point, Stroke, Symbol};

/// The side of the frame that marks are cut to. Any would do.
const FRAME_PX: f64 = 1000.0;
/// TeX's lengths overflow, so a curve is cut this far outside the frame.
const CURVE_REACH_PX: f64 = 8.0 * FRAME_PX;
const PT_PER_PX: f64 = 0.5;
const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{amssymb}
\usepackage{pgfplots}
\pgfplotsset{compat=1.16}
\pagestyle{empty}
\begin{document}
\begin{figure}
\centering
\begin{tikzpicture}";

pub fn pgfplots(
    panel: &Panel,
    plot: &Plot,
    link: &str,
    colour: &dyn Fn(Ink) -> RGBColor,
) -> String {
    let environment = |x: &Axis, options: Vec<String>, marks: &[Mark]| {
        let frame = Frame { area: Rect::sized([FRAME_PX; 2]), x: x.clone(), y: plot.y.clone() };
        let mut writer = Writer { frame, colour, lines: Vec::new() };
        for mark in marks {
            writer.mark(mark, plot.colour_bar.as_ref());
        }
        let (options, body) = (options.join(",\n  "), writer.lines.join("\n"));
        format!("\\begin{{axis}}[\n  {options}]\n{body}\n\\end{{axis}}\n")
    };
    let mut axes = environment(&plot.x, main_options(plot), &plot.marks);
    if let Some(margin) = &plot.margin {
        axes += &environment(&margin.x, margin_options(&margin.x, &plot.y), &margin.marks);
    }
    let sentences = [panel.title.as_str(), &panel.note, panel.caption.trim_end_matches('.')];
    let sentences: Vec<&str> = sentences.into_iter().filter(|words| !words.is_empty()).collect();
    format!(
        "% {}\n{PREAMBLE}\n{axes}\\end{{tikzpicture}}\n\\caption{{{}.}}\n\\end{{figure}}\n\
         \\end{{document}}\n",
        link.replace(char::is_control, ""),
        escaped(&sentences.join(". ")),
    )
}

fn main_options(plot: &Plot) -> Vec<String> {
    let is_shared = plot.margin.is_some() || plot.colour_bar.is_some();
    let width_mm = if is_shared { 54 } else { 72 };
    let height_mm = if plot.square { width_mm } else { 52 };
    let mut options = vec![
        format!("name=main, scale only axis, width={width_mm}mm, height={height_mm}mm"),
        r"font=\footnotesize, axis on top, scaled ticks=false".to_owned(),
        axis_options('x', &plot.x),
        axis_options('y', &plot.y),
        "legend cell align=left".to_owned(),
        "legend style={at={(0,1.03)}, anchor=south west, draw=none}".to_owned(),
    ];
    if plot.bare {
        options.push("hide axis".to_owned());
    }
    if let Some(scale) = &plot.colour_bar {
        let stop = |step: u32| {
            let RGBColor(red, green, blue) = heat_colour(f64::from(step) / 16.0, false);
            format!("rgb255=({red},{green},{blue})")
        };
        let stops: Vec<String> = (0..=16).map(stop).collect();
        let [low, high] = scale.range.map(|end| if scale.logarithmic { end.log10() } else { end });
        let prefix = if scale.logarithmic { r"$\log_{10}$ " } else { "" };
        options.extend([
            format!("colormap={{heat}}{{{}}}", stops.join(" ")),
            format!("colorbar, point meta min={low}, point meta max={high}"),
            format!("colorbar style={{width=3mm, ylabel={{{prefix}{}}}}}", escaped(&scale.label)),
        ]);
    }
    options
}

fn margin_options(x: &Axis, y: &Axis) -> Vec<String> {
    vec![
        "at={(main.south east)}, xshift=1.5mm, scale only axis, width=16mm, height=54mm".to_owned(),
        r"font=\footnotesize, xlabel style={text width=20mm, align=center}".to_owned(),
        axis_options('x', x),
        axis_options('y', &Axis { label: String::new(), ..y.clone() }),
        r"xtick=\empty".to_owned(),
    ]
}

fn axis_options(letter: char, axis: &Axis) -> String {
    let [low, high] = axis.range;
    let label = escaped(&axis.label);
    let mut options = format!("{letter}label={{{label}}}, {letter}min={low}, {letter}max={high}");
    if axis.logarithmic {
        options += &format!(", {letter}mode=log");
    }
    if !axis.names.is_empty() {
        let places: Vec<String> = (0..axis.names.len()).map(|place| place.to_string()).collect();
        let names: Vec<String> =
            axis.names.iter().map(|name| format!("{{{}}}", escaped(name))).collect();
        options += &format!(", {letter}tick={{{}}}", places.join(","));
        options += &format!(", {letter}ticklabels={{{}}}", names.join(","));
        if letter == 'x' && axis.names.concat().chars().count() > 30 {
            options += ", xticklabel style={rotate=90, anchor=east}";
        }
    } else if axis.label.is_empty() {
        options += &format!(r", {letter}tick=\empty");
    }
    options
}

struct Writer<'a> {
    frame: Frame,
    colour: &'a dyn Fn(Ink) -> RGBColor,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn mark(&mut self, mark: &Mark, scale: Option<&Axis>) {
        match mark {
            Mark::Rule { x, stroke, label } => {
                let stretches = self.frame.upright(*x);
                if let Some(label) = label.as_ref().filter(|_| !stretches.is_empty()) {
                    self.lines.push(format!(r"\addlegendimage{{{}}}", self.style(stroke)));
                    self.name(label);
                }
                self.draw(stretches, stroke);
            }
            Mark::Line { points, stroke, label: Some(label) } => self.curve(points, stroke, label),
            Mark::Line { points, stroke, .. } => self.draw(self.frame.stretches(points), stroke),
            Mark::Mesh { lines, stroke } => {
                self.draw(
                    lines.iter().flat_map(|line| self.frame.stretches(line)).collect(),
                    stroke,
                );
            }
            Mark::Boxes { corners, ink, opacity } => {
                let style = format!("{}, opacity={opacity}", self.ink(*ink));
                for &corners in corners {
                    self.rectangle(corners, "fill", &style);
                }
            }
            Mark::Heat { cells } => {
                let Some(scale) = scale else { return };
                for &(corners, value) in cells.iter().filter(|(_, value)| !value.is_nan()) {
                    // The outline closes the seams.
                    let style = colour_option(heat_colour(scale.share(value), false));
                    self.rectangle(corners, "filldraw", &style);
                }
            }
            Mark::Polygon { corners, ink, opacity } => {
                let corners = corners.iter().map(|&corner| self.frame.pixel(corner)).collect();
                let corners = clip_polygon(corners, &self.frame.area);
                if !corners.is_empty() {
                    let (ink, path) = (self.ink(*ink), self.path(&corners, " -- "));
                    self.lines.push(format!(r"\fill[{ink}, opacity={opacity}] {path} -- cycle;"));
                }
            }
            Mark::Cloud { points, ink } => {
                let style =
                    "forget plot, only marks, mark size=0.5pt, fill opacity=0.5, draw opacity=0";
                let points = self.path(&self.frame.visible(points), "\n  ");
                if !points.is_empty() {
                    let ink = self.ink(*ink);
                    self.lines
                        .push(format!("\\addplot[{ink}, {style}] coordinates {{\n  {points}}};"));
                }
            }
            Mark::Symbols { points, symbol, ink } => {
                let points = self.path(&self.frame.visible(points), " ");
                if !points.is_empty() {
                    let style =
                        format!("{}, only marks, {}", self.ink(*ink), mark_options(*symbol));
                    self.lines.push(format!(r"\draw[{style}] plot coordinates {{{points}}};"));
                }
            }
            Mark::Words { words, ink } => {
                for (at, word) in words {
                    self.node(*at, word, *ink, r"font=\scriptsize");
                }
            }
            Mark::Label { at, text, ink } => {
                let vertical = if self.frame.y.share(at[1]) > 0.9 { "below" } else { "above" };
                let side = if self.frame.x.share(at[0]) > 0.7 { "left" } else { "right" };
                self.node(*at, text, *ink, &format!("{vertical} {side}"));
            }
            Mark::Live(_) => {}
        }
    }

    fn curve(&mut self, points: &[Point], stroke: &Stroke, label: &str) {
        let reach = self.frame.area.grown(CURVE_REACH_PX);
        let pixels = points.iter().map(|&point| self.frame.pixel(point));
        let data = if pixels.clone().all(|pixel| reach.contains(pixel)) {
            points.iter().map(|[x, y]| format!("({x},{y})")).collect::<Vec<_>>().join("\n  ")
        } else {
            // An empty line breaks a curve.
            let stretches = clip(pixels, &reach).into_iter();
            stretches.map(|stretch| self.path(&stretch, "\n  ")).collect::<Vec<_>>().join("\n\n  ")
        };
        if !data.is_empty() {
            let style = self.style(stroke);
            self.lines.push(format!("\\addplot[{style}] coordinates {{\n  {data}}};"));
            self.name(label);
        }
    }

    fn name(&mut self, label: &str) {
        self.lines.push(format!(r"\addlegendentry{{{}}}", escaped(label)));
    }

    fn draw(&mut self, stretches: Vec<Vec<Point>>, stroke: &Stroke) {
        // TeX's time for one path grows with the square of its length.
        for stretches in stretches.chunks(20) {
            let paths: Vec<String> = stretches.iter().map(|line| self.path(line, " -- ")).collect();
            self.lines.push(format!("\\draw[{}]\n  {};", self.style(stroke), paths.join("\n  ")));
        }
    }

    fn rectangle(&mut self, corners: [Point; 2], command: &str, style: &str) {
        let area = self.frame.rect(corners);
        if area.width() > 0.0 && area.height() > 0.0 {
            let path = self.path(&area.corners(), " rectangle ");
            self.lines.push(format!(r"\{command}[{style}] {path};"));
        }
    }

    fn node(&mut self, at: Point, words: &str, ink: Ink, options: &str) {
        let at = self.path(&self.frame.visible(&[at]), "");
        if !at.is_empty() {
            let (ink, words) = (self.ink(ink), escaped(words));
            self.lines.push(format!(r"\node[{ink}, {options}] at {at} {{{words}}};"));
        }
    }

    /// The values at `pixels`, to seven digits, with `joint` between them.
    fn path(&self, pixels: &[Point], joint: &str) -> String {
        let rounded = |value: f64| format!("{value:.6e}").parse().unwrap_or(value);
        let pair = |&pixel: &Point| {
            let [x, y] = self.frame.value(pixel).map(rounded);
            format!("({x},{y})")
        };
        pixels.iter().map(pair).collect::<Vec<_>>().join(joint)
    }

    fn style(&self, stroke: &Stroke) -> String {
        let width_pt = stroke.width_px * PT_PER_PX;
        let mut style = format!("{}, line width={width_pt}pt", self.ink(stroke.ink));
        if !stroke.dashes_px.is_empty() {
            style += ", dash pattern=";
            for (length_px, state) in stroke.dashes_px.iter().zip(["on", "off"].iter().cycle()) {
                style += &format!("{state} {}pt ", length_px * PT_PER_PX);
            }
        }
        style.trim_end().to_owned()
    }

    fn ink(&self, ink: Ink) -> String {
        colour_option((self.colour)(ink))
    }
}

fn colour_option(RGBColor(red, green, blue): RGBColor) -> String {
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn mark_options(symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::Dot => "mark=*, mark size=1.2pt",
        Symbol::LargeDot => "mark=*, mark size=2.4pt",
        Symbol::Ring => "mark=o, mark size=3pt",
        Symbol::Cross => "mark=x, mark size=2pt",
        Symbol::UpperBound => "mark=triangle, mark size=2.4pt, mark options={rotate=180}",
    }
}

#[cfg(test)]
mod tests {
    use dirtypaper::experiment::Axis as Level;
    use dirtypaper::results::read_curves;

    use super::*;
    use crate::plot::export::for_print;

    #[test]
    fn an_error_plot_is_read_back_as_its_curves_and_nothing_else() {
        let stroke = Stroke::series(0);
        let points = vec![[10.0, 0.123_456], [12.5, 3e-5]];
        let marks = vec![
            Mark::labelled_rule(9.0, stroke, "Shannon limit"),
            Mark::Mesh { lines: [vec![[10.0, 0.0], [10.0, 0.2]]].into(), stroke },
            Mark::Symbols { points: points.clone(), symbol: Symbol::Dot, ink: Ink::Text },
            Mark::labelled(points.clone(), stroke, "α = 1, 50% & more_"),
            Mark::label(points[0], "you are here", Ink::Text).live(),
        ];
        let y = Axis::logarithmic("bit error rate", [1e-6, 1.0]);
        let plot = Plot { x: Axis::linear("SNR (dB)", [8.0, 14.0]), y, marks, ..Plot::default() };
        let mut panel = Panel::new("errors", "Error rate", "95 % intervals", None);
        panel.caption = "Lattice: E₈.".to_owned();
        let source = pgfplots(&panel, &for_print(&plot, None), "#/lab", &|_| RGBColor(0, 0, 0));
        assert!(source.contains(r"\caption{Error rate. 95 \% intervals. Lattice: E$_{8}$.}"));
        assert!(source.contains(r"\addlegendentry{Shannon limit}") && !source.contains("you are"));

        let [curve] = &read_curves(&source).unwrap()[..] else { panic!("{source}") };
        let read: Vec<Point> = curve
            .points
            .iter()
            .map(|point| [point.level_db(Level::Snr).unwrap(), point.bit_error_rate().unwrap().0])
            .collect();
        assert_eq!((curve.label.as_str(), read), ("α = 1, 50% & more_", points));
    }
}
