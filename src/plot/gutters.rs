//! Sets the ticks and names of the axes round a plot, and gives the data the room that is left.

use super::frame::{Frame, Ranges, Rect};
use super::text::{LEADING, Role, Text, text_width, wrap};
use super::ticks::{Tick, ticks};
use super::{Axis, Ink, Plot};

/// Type that has to fit is shrunk to no less than this share of its size.
const LEAST_SHRINK: f64 = 0.8;
/// Wider gutters change the ticks, which may need wider gutters still. This ends that.
const MOST_ROUNDS: usize = 8;

/// Where a plot may be drawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Room {
    pub area: Rect,
    pub font_px: f64,
    /// How much of the bottom left corner's width the buttons take.
    pub buttons_px: f64,
}

pub struct Axes {
    pub main: Frame,
    pub margin: Option<Frame>,
    pub colour_bar: Option<Frame>,
    /// The pixels of the ticks of the horizontal axis, and of the vertical one.
    pub ticks_px: [Vec<f64>; 2],
    pub texts: Vec<Text>,
}

impl Axes {
    pub fn new(plot: &Plot, ranges: Ranges, room: &Room) -> Self {
        let font_px = room.font_px;
        let mut inner = Rect {
            left: room.area.left + 4.1 * font_px,
            top: room.area.top + 0.6 * font_px,
            right: room.area.right - 0.9 * font_px,
            bottom: room.area.bottom - 3.0 * font_px,
        };
        if plot.colour_bar.is_some() {
            inner.right -= 5.2 * font_px;
        }
        let mut axes = Self::within(inner, plot, ranges, room);
        for _ in 0..MOST_ROUNDS {
            let needed = extent(&axes.texts, room.area);
            if room.area.encloses(&needed) {
                break;
            }
            inner.left += (room.area.left - needed.left).ceil();
            inner.top += (room.area.top - needed.top).ceil();
            inner.right -= (needed.right - room.area.right).ceil();
            inner.bottom -= (needed.bottom - room.area.bottom).ceil();
            axes = Self::within(inner, plot, ranges, room);
        }
        axes
    }

    fn within(inner: Rect, plot: &Plot, ranges: Ranges, room: &Room) -> Self {
        let font_px = room.font_px;
        let margin_width =
            if plot.margin.is_some() { (0.24 * inner.width()).min(9.0 * font_px) } else { 0.0 };
        let area = data_area(Rect { right: inner.right - margin_width, ..inner }, plot, font_px);
        let x = Axis { range: ranges[0], ..plot.x.clone() };
        let y = Axis { range: ranges[1], ..plot.y.clone() };
        let beside = |gap: f64, width: f64| Rect {
            left: area.right + gap.round(),
            right: area.right + (gap + width).round(),
            ..area
        };
        let mut axes = Self {
            margin: plot.margin.as_ref().map(|margin| Frame {
                area: beside(5.0, margin_width),
                x: margin.x.clone(),
                y: y.clone(),
            }),
            colour_bar: plot.colour_bar.as_ref().map(|scale| Frame {
                area: beside(0.8 * font_px, 0.9 * font_px),
                x: Axis::linear("", [0.0, 1.0]),
                y: scale.clone(),
            }),
            main: Frame { area, x, y },
            ticks_px: Default::default(),
            texts: Vec::new(),
        };
        if !plot.bare {
            axes.write_below(plot.square, room);
            axes.write_left(plot.square, room);
            axes.write_colour_bar(room);
        }
        axes
    }

    fn write_below(&mut self, boxed: bool, room: &Room) {
        let font_px = room.font_px;
        let Frame { area, x: axis, .. } = &self.main;
        let spacing = if boxed { 3.2 } else { 3.6 } * font_px;
        let ticks = ticks(axis, area.width() / spacing);
        let place = |tick: &Tick| area.left + axis.share(tick.value) * area.width();
        let top = area.bottom + 0.56 * font_px;
        let slot = area.width() / (axis.range[1] - axis.range[0]).max(1.0) - 0.5 * font_px;
        let mut words = axis.names.iter().flat_map(|name| name.split(' '));
        let lies_flat = words.all(|word| text_width(word, font_px) <= slot)
            && axis.names.iter().all(|name| wrap(name, slot, font_px).len() <= 3);
        // Names that are too wide to lie side by side are turned upright.
        let write = |tick: &Tick| {
            if axis.names.is_empty() {
                vec![number(tick, font_px).at([place(tick), top], [0.5, 0.0])]
            } else if lies_flat {
                let lines = paragraph(&tick.text, slot, font_px);
                lines.map(|(line, down)| line.at([place(tick), top + down], [0.5, 0.0])).collect()
            } else {
                let size = LEAST_SHRINK * font_px;
                let lines: Vec<_> = paragraph(&tick.text, 0.4 * room.area.height(), size).collect();
                let first = place(tick) - lines.last().map_or(0.0, |(_, along)| along / 2.0);
                let turn =
                    |(line, along): (Text, f64)| line.turn().at([first + along, top], [0.5, 0.0]);
                lines.into_iter().map(turn).collect()
            }
        };
        let gap = if axis.names.is_empty() { 0.4 * font_px } else { 0.0 };
        let (places, mut texts) = thinned(ticks.iter().map(|tick| (place(tick), write(tick))), gap);
        self.ticks_px[0] = places;

        let title_top = extent(&texts, *area).bottom.max(top + font_px) + 0.12 * font_px;
        let mut span = [room.area.left + room.buttons_px, room.area.right];
        if let Some(margin) = &self.margin {
            let start = extent(&texts, *area).right + 0.2 * font_px;
            let bounds = Rect { left: start, bottom: f64::MAX, ..room.area };
            for (line, top) in margin.x.label.lines().zip([top, title_top]) {
                let size = font_px * (bounds.width() / text_width(line, font_px)).min(1.0);
                let mut text = axis_text(line, size).at([margin.area.centre()[0], top], [0.5, 0.0]);
                text.area = text.area.pushed_into(&bounds);
                span[1] = span[1].min(text.area.left - 0.5 * font_px);
                texts.push(text);
            }
        }
        for (line, along, down) in title(&axis.label, area.centre()[0], span, font_px) {
            texts.push(line.at([along, title_top + down], [0.5, 0.0]));
        }
        self.texts.extend(texts);
    }

    fn write_left(&mut self, boxed: bool, room: &Room) {
        let font_px = room.font_px;
        let Frame { area, y: axis, .. } = &self.main;
        // An axis without a name has nothing to measure.
        if axis.label.is_empty() && axis.names.is_empty() {
            return;
        }
        let spacing = if boxed { 3.2 } else { 2.7 } * font_px;
        let (places, texts) = column(&self.main, area.left - 0.5 * font_px, 1.0, spacing, room);
        let edge = (extent(&texts, *area).left - 0.2 * font_px).min(area.left - 2.9 * font_px);
        let lines = title(&axis.label, area.centre()[1], upright_span(area, room), font_px);
        let depth = lines.last().map_or(0.0, |(_, _, depth)| *depth);
        for (line, along, across) in lines {
            self.texts.push(line.turn().at([edge - depth + across, along], [1.0, 0.5]));
        }
        self.ticks_px[1] = places;
        self.texts.extend(texts);
    }

    fn write_colour_bar(&mut self, room: &Room) {
        let Some(bar) = &self.colour_bar else { return };
        let font_px = room.font_px;
        let (_, texts) = column(bar, bar.area.right + 0.35 * font_px, 0.0, 2.7 * font_px, room);
        let edge = extent(&texts, bar.area).right + 0.3 * font_px;
        let span = upright_span(&bar.area, room);
        for (line, along, across) in title(&bar.y.label, bar.area.centre()[1], span, font_px) {
            self.texts.push(line.turn().at([edge + across, along], [0.0, 0.5]));
        }
        self.texts.extend(texts);
    }
}

fn data_area(inner: Rect, plot: &Plot, font_px: f64) -> Rect {
    let mut size = [inner.width(), inner.height()].map(|length| length.max(font_px));
    let mut corner = [inner.left, inner.top];
    if plot.square {
        let side = size[0].min(size[1]);
        corner[0] += ((size[0] - side) / 2.0 - font_px).max(0.0);
        corner[1] += (size[1] - side) / 2.0;
        size = [side; 2];
    }
    // Edges in the middle of a pixel keep the border sharp.
    Rect::sized(size.map(f64::floor)).moved(corner.map(|edge| edge.floor() + 0.5))
}

/// The ticks of a vertical axis, with `share` of each one's width left of `x`.
fn column(frame: &Frame, x: f64, share: f64, spacing: f64, room: &Room) -> (Vec<f64>, Vec<Text>) {
    let Frame { area, y: axis, .. } = frame;
    let slot = area.height() / (axis.range[1] - axis.range[0]).max(1.0);
    let name_px = (slot / LEADING).clamp(LEAST_SHRINK * room.font_px, room.font_px);
    let write = |tick: Tick| {
        let y = area.bottom - axis.share(tick.value) * area.height();
        if axis.names.is_empty() {
            return (y, vec![number(&tick, room.font_px).at([x, y], [share, 0.5])]);
        }
        let lines: Vec<_> = paragraph(&tick.text, 0.35 * room.area.width(), name_px).collect();
        let first = y - lines.last().map_or(0.0, |(_, down)| down / 2.0);
        let place = |(line, down): (Text, f64)| line.at([x, first + down], [share, 0.5]);
        (y, lines.into_iter().map(place).collect())
    };
    thinned(ticks(axis, area.height() / spacing).into_iter().map(write), 0.0)
}

/// Keeps every tick, or every second, third… so that their texts stay `gap` apart.
fn thinned(ticks: impl Iterator<Item = (f64, Vec<Text>)>, gap: f64) -> (Vec<f64>, Vec<Text>) {
    let ticks: Vec<_> = ticks.collect();
    let touch = |first: &[Text], second: &[Text]| {
        first.iter().any(|a| second.iter().any(|b| a.area.grown(gap).overlaps(&b.area)))
    };
    let is_loose = |&stride: &usize| {
        let kept = ticks.iter().step_by(stride);
        kept.clone().zip(kept.skip(1)).all(|(first, second)| !touch(&first.1, &second.1))
    };
    let stride = (1..=ticks.len()).find(is_loose).unwrap_or(1);
    let (places, texts): (Vec<_>, Vec<_>) = ticks.into_iter().step_by(stride).unzip();
    (places, texts.concat())
}

/// The lines of an axis's name. Each has its middle along the axis, as near `middle` as `span`
/// allows, and its distance from the first.
fn title(label: &str, middle: f64, span: [f64; 2], font_px: f64) -> Vec<(Text, f64, f64)> {
    let length = (span[1] - span[0]).max(4.0 * font_px);
    let shrink = (0.99 * length / text_width(label, font_px)).clamp(LEAST_SHRINK, 1.0);
    let place = |(line, depth): (Text, f64)| {
        let half = line.area.width() / 2.0;
        (line, middle.max(span[0] + half).min(span[1] - half), depth)
    };
    paragraph(label, length, shrink * font_px).map(place).collect()
}

/// Where a turned name may run: from the top down to the buttons.
fn upright_span(area: &Rect, room: &Room) -> [f64; 2] {
    [room.area.top, area.bottom + 0.5 * room.font_px]
}

/// Wrapped lines, each with its distance from the first.
fn paragraph(words: &str, width: f64, font_px: f64) -> impl Iterator<Item = (Text, f64)> {
    let lines = wrap(words, width, font_px).into_iter().enumerate();
    lines.map(move |(row, line)| (axis_text(&line, font_px), row as f64 * LEADING * font_px))
}

fn number(tick: &Tick, font_px: f64) -> Text {
    axis_text(&tick.text, font_px).raised_to(tick.exponent)
}

fn axis_text(words: &str, font_px: f64) -> Text {
    Text::new(words, font_px, Ink::Muted, Role::Axis)
}

/// The least rectangle round `area` and all of `texts`.
fn extent(texts: &[Text], area: Rect) -> Rect {
    texts.iter().fold(area, |all, text| all.joined(&text.area))
}
