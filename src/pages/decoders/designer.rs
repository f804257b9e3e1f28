//! The designer: a goal, the profile that fits it, and a way into the lab.

use dirtypaper::Settings;
use dirtypaper::analysis::{Design, DesignGoal};
use dirtypaper::experiment::Field;
use yew::prelude::*;

use super::sidebar::study_picker;
use super::studies::Fitting;
use super::{StudyProps, exit_chart};
use crate::address::Page;
use crate::compute::use_study;
use crate::controls::{Edit, Offer, Select, SliderField, TypedField, option_control};
use crate::excerpt::Lineup;
use crate::format::{fixed, significant};
use crate::plot::{Axis, Figure, Ink, Mark, Panel, Plot, Spot, Stroke, Symbol, fields_in_words};
use crate::shell::{Header, alert, card, readout};
use crate::state::LabState;
use crate::state::keys::decoders::SCALE;

#[component]
pub(super) fn Designer(StudyProps { editor, .. }: &StudyProps) -> Html {
    let state = editor.state();
    let goal = state.view.design.clone().unwrap_or_default();
    let fitting = use_study(Fitting { goal: goal.settings().to_string() });
    let (progress, design) =
        fitting.last().map_or((0.0, None), |(progress, design)| (*progress, design.as_ref()));
    let stale = fitting.stale;

    let settings = goal.settings();
    let on_edit = editor.on_edit().reform(move |edit: Edit| {
        let mut settings = settings.clone();
        settings.set(edit.key, &edit.value);
        Edit { key: "design", value: settings.to_string(), ..edit }
    });
    let finished = if fitting.is_busy() { None } else { design };
    let in_the_lab = finished.and_then(|design| {
        let state = LabState {
            experiment: design.experiment.parse().map(std::rc::Rc::new).ok()?,
            ..state.clone()
        };
        Some(Page::Lab.link(&state.query()))
    });
    let verdict = match design {
        _ if fitting.is_busy() => "the best so far",
        Some(design) if design.margin > 0.0 => "the tunnel is open",
        Some(_) => "closed: raise the target",
        None => "no profile has this rate",
    };
    let chosen = |key: &str| {
        design
            .and_then(|design| Settings::parse(&design.experiment).get(key).map(str::to_owned))
            .unwrap_or("–".to_owned())
    };
    let readouts = readouts(
        &goal,
        design,
        stale || fitting.is_busy(),
        verdict,
        [chosen("checks"), chosen("doping")],
    );
    let caption = fields_in_words(goal.fields());
    let chart = exit_chart::of_design(design, state.view.option(&SCALE) == "log");
    let lead = Lineup::new(&["exit", "degrees"], &["ebn0", "rate"], &["margin"]);
    html! {
        <>
            <Header {lead} page={Page::Decoders} query={state.query()} />
            <aside class="sidebar" aria-label="Settings">
                { study_picker(editor) }
                <section>
                    <h2>{ "Goal" }</h2>
                    { for goal.fields().iter().map(|field| control(field, &on_edit)) }
                </section>
                <section>
                    <progress
                        aria-label="Fitting"
                        value={if stale { 0.0 } else { progress }.to_string()}
                    />
                    <a
                        class="button primary"
                        href={in_the_lab.clone()}
                        aria-disabled={in_the_lab.is_none().to_string()}
                    >
                        { "Run it in the lab" }
                    </a>
                    <p class="hint">
                        { "Twelve inner codes are measured, and a linear program fits variable \
                            degrees to each. A real block needs a margin of about 3 % at 60000 \
                            bits, and less when it is longer." }
                    </p>
                </section>
            </aside>
            <main class="pair" aria-busy={fitting.is_busy().to_string()}>
                { readouts }
                <div class="plots">
                    <Figure panel={chart.captioned(caption.clone())} {stale}>
                        { option_control(&state.view, &SCALE, &editor.on_edit()) }
                    </Figure>
                    <Figure panel={degrees(design).captioned(caption)} {stale} />
                </div>
            </main>
            { alert(editor, fitting.failed) }
        </>
    }
}

fn readouts(
    goal: &DesignGoal,
    design: Option<&Design>,
    stale: bool,
    verdict: &str,
    [checks, doping]: [String; 2],
) -> Html {
    let target = readout("gap_db", Some(goal.gap_db()), false, &|gap_db| fixed(gap_db, 2));
    let margin = readout("margin", design.map(|design| design.margin), stale, &|margin| {
        fixed(100.0 * margin, 1)
    });
    let cards = [
        card("Target", target, "dB", "above the Shannon limit".into()),
        card("Margin", margin, "%", verdict.into()),
        card(
            "Check degrees",
            checks.replace(',', ", ").into(),
            "",
            "degree:fraction of nodes".into(),
        ),
        card("Doping", doping.into(), "", "of the accumulator".into()),
    ];
    html! { <dl class="readouts">{ for cards }</dl> }
}

fn control(field: &Field, on_edit: &Callback<Edit>) -> Html {
    let key = field.key;
    let value = AttrValue::from(field.value.clone());
    let name = key.name;
    let label = key.label;
    if let (Some(slider), Ok(number)) = (key.slider, field.value.parse::<f64>()) {
        return html! {
            <SliderField
                {name}
                {label}
                help={key.help}
                unit={key.unit}
                value={number}
                text={value}
                span={[slider.from, slider.to, slider.step]}
                {on_edit}
            />
        };
    }
    let mut offers: Vec<Offer> =
        key.choices.iter().map(|choice| Offer::new(choice.value, choice.label)).collect();
    if offers.is_empty() {
        return html! {
            <div class="control row" title={key.help}>
                <span>{ label }</span>
                <TypedField {name} {label} {value} {on_edit} />
            </div>
        };
    }
    if offers.iter().all(|offer| offer.value != value) {
        offers.push(Offer::new(value.clone(), value.clone()));
    }
    html! {
        <div class="control" title={key.help}>
            <span>{ label }</span>
            <Select {name} {label} {offers} {value} {on_edit} />
        </div>
    }
}

fn degrees(design: Option<&Design>) -> Panel {
    let plot = design.map(|design| {
        let mut plot = Plot {
            x: Axis::logarithmic("degree", [1.0, 1000.0]),
            y: Axis::logarithmic("fraction of the nodes", [1e-3, 1.0]),
            ..Plot::default()
        };
        for &(degree, share) in &design.variables {
            let at = [f64::from(degree), share];
            plot.marks.extend([
                Mark::line(vec![[at[0], 1e-9], at], Stroke::solid(Ink::Received, 2.5)),
                Mark::Symbols { points: vec![at], symbol: Symbol::Dot, ink: Ink::Received },
                Mark::label(at, degree.to_string(), Ink::Text),
            ]);
            plot.spots.push(Spot {
                at,
                lines: vec![
                    format!("Degree {degree}"),
                    format!("{} % of the nodes", significant(100.0 * share)),
                ],
            });
        }
        plot
    });
    Panel::new(
        "degrees",
        "Variable degrees",
        "A few nodes of high degree start the decoding, and the rest finish it",
        plot,
    )
}
