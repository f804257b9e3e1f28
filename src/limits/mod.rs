//! The Limits page: what theory allows, around the lab's operating point.

mod isi;
mod modulo;
mod pam;
mod shaping;
mod sidebar;

use dirtypaper::experiment::Axis;
use dirtypaper::limits::{IsiSummary, Summary};
use yew::prelude::*;

use crate::address::Page;
use crate::app::PageProps;
use crate::compute::{
    self, LimitsRequest, LimitsResponse, PamLimits, PointLimits, Pool, Request, Response,
};
use crate::controls::Edit;
use crate::plot::{self, Figure, Panel};
use crate::shell::{Alert, Header};
use crate::state::Editor;

const WORKERS: usize = 2;
const GROUPS: usize = 5;

pub enum Message {
    Edit(Edit),
    Dismiss,
    Worker(compute::Event),
}

/// The latest answer of each kind.
#[derive(Default)]
struct Curves {
    point: Option<Box<PointLimits>>,
    modulo: Vec<Summary>,
    pam: Option<PamLimits>,
    isi: Vec<(f64, IsiSummary)>,
    construction_a: Vec<Vec<plot::Point>>,
}

/// One group of curves: what was last asked for, and whether the answer is still to come.
#[derive(Default)]
struct Order {
    sent: Option<LimitsRequest>,
    pending: bool,
}

pub struct Limits {
    editor: Editor,
    pool: Pool<usize>,
    orders: [Order; GROUPS],
    curves: Curves,
    sections: Vec<(&'static str, Vec<Panel>)>,
}

impl Component for Limits {
    type Message = Message;
    type Properties = PageProps;

    fn create(context: &Context<Self>) -> Self {
        let mut pool = Pool::new(context.link().callback(Message::Worker));
        pool.resize(WORKERS);
        let mut page = Self {
            editor: Editor::arrive(Page::Limits),
            pool,
            orders: Default::default(),
            curves: Curves::default(),
            sections: Vec::new(),
        };
        page.redraw();
        page
    }

    fn changed(&mut self, _: &Context<Self>, _: &PageProps) -> bool {
        self.editor = Editor::arrive(Page::Limits);
        self.dispatch();
        self.redraw();
        true
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Edit(edit) => drop(self.editor.edit(&edit)),
            Message::Dismiss => self.editor.tell(Vec::new()),
            Message::Worker(event) => match self.pool.receive(event) {
                Ok(Some((group, Response::Limits(response)))) => {
                    self.orders[group].pending = false;
                    self.curves.keep(response);
                }
                Ok(_) => {}
                Err(death) => {
                    death.0.into_iter().for_each(|group| self.orders[group].pending = false);
                    self.editor.tell(vec![
                        "A worker stopped, so some curves are missing. Reload to try again."
                            .to_owned(),
                    ]);
                }
            },
        }
        self.dispatch();
        self.redraw();
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let current = self
            .orders
            .iter()
            .zip(self.wanted())
            .map(|(order, wanted)| !order.pending && order.sent == Some(wanted));
        let current: Vec<bool> = current.collect();
        let figure = |panel: &Panel| html! { <Figure key={panel.name} panel={panel.clone()} hold_axes={self.editor.sliding} /> };
        let section = |(heading, panels): &(&str, Vec<Panel>)| {
            html! {
                <section>
                    <h2>{ *heading }</h2>
                    <div class="plots">{ for panels.iter().map(figure) }</div>
                </section>
            }
        };
        html! {
            <>
                <Header page={Page::Limits} query={self.editor.state.query()} />
                { sidebar::sidebar(&self.editor, link.callback(Message::Edit), self.curves.point.as_deref(), !current[0]) }
                <main class="sections" aria-busy={current.contains(&false).to_string()}>{ for self.sections.iter().map(section) }</main>
                <Alert messages={self.editor.messages.clone()} on_dismiss={link.callback(|()| Message::Dismiss)} />
            </>
        }
    }
}

impl Curves {
    fn keep(&mut self, response: LimitsResponse) {
        match response {
            LimitsResponse::Point(point) => self.point = Some(point),
            LimitsResponse::Modulo(modulo) => self.modulo = modulo,
            LimitsResponse::Pam(pam) => self.pam = Some(pam),
            LimitsResponse::Isi(isi) => self.isi = isi,
            LimitsResponse::ConstructionA(bounds) => self.construction_a = bounds,
        }
    }
}

impl Limits {
    /// The SNRs on show: the usual ones, widened in large steps to take in the operating point.
    fn span(&self) -> [f64; 2] {
        let experiment = &self.editor.state.experiment;
        let snr_db = experiment.levels_db()[0] - experiment.offset_db(experiment.axis());
        [((snr_db / 15.0).floor() * 15.0).min(-15.0), ((snr_db / 15.0).ceil() * 15.0).max(30.0)]
    }

    /// The requests that the current state calls for, the most pressing first.
    fn wanted(&self) -> [LimitsRequest; GROUPS] {
        let (state, span) = (&self.editor.state, self.span());
        let experiment = state.experiment.to_string();
        [
            LimitsRequest::Point { experiment: experiment.clone(), channel: state.isi_channel() },
            LimitsRequest::Modulo { span },
            LimitsRequest::Pam { span, levels: state.pam_levels() },
            LimitsRequest::ConstructionA { experiment },
            LimitsRequest::Isi { span, channel: state.isi_channel() },
        ]
    }

    fn dispatch(&mut self) {
        let (wanted, orders) = (self.wanted(), &mut self.orders);
        self.pool.feed(|| {
            let group = (0..GROUPS).find(|&group| {
                !orders[group].pending && orders[group].sent.as_ref() != Some(&wanted[group])
            })?;
            orders[group] = Order { sent: Some(wanted[group].clone()), pending: true };
            Some((group, Request::Limits(wanted[group].clone())))
        });
    }

    fn redraw(&mut self) {
        let (state, curves) = (&self.editor.state, &self.curves);
        let here = curves.point.as_deref().map(|limits| Here {
            limits,
            rate: state.experiment.rate(),
            span: self.span(),
        });
        let here = here.as_ref();
        let shaping = [
            shaping::bound(here, &curves.modulo, state.shaping_gain_db()),
            shaping::construction_a(here, &curves.construction_a),
        ];
        self.sections = vec![
            ("The scalar modulo channel", modulo::panels(here, &curves.modulo)),
            ("PAM constellations", pam::panels(here, curves.pam.as_ref())),
            ("Shaping", shaping.into()),
            ("Intersymbol interference", isi::panels(here, &curves.isi, &state.isi_channel())),
        ];
    }
}

/// The operating point, as every plot marks it.
struct Here<'a> {
    limits: &'a PointLimits,
    /// The rate of the lab's code.
    rate: f64,
    span: [f64; 2],
}

impl Here<'_> {
    fn snr_db(&self) -> f64 {
        self.limits.flat.snr_db
    }

    /// A chart against SNR, with a cursor at the operating point.
    fn chart(&self, y: plot::Axis) -> plot::Chart {
        plot::Chart::new(level_axis(Axis::Snr, self.span), y).cursor(self.snr_db())
    }
}

fn level_axis(axis: Axis, range: [f64; 2]) -> plot::Axis {
    plot::Axis::linear(format!("{} (dB)", axis.key().label), range)
}

const RATE: &str = "rate (bit/dim)";
const CAPACITY: plot::Stroke = plot::Stroke::solid(plot::Ink::Text, 2.0);
const MMSE: plot::Stroke = plot::Stroke::solid(plot::Ink::Transmitted, 2.0);
const UNSCALED: plot::Stroke = plot::Stroke::dashed(plot::Ink::Received, 1.75);
