//! The worker's side: answers requests, keeping the simulators that it used last.

use dirtypaper::simulation::Scene;
use dirtypaper::{Experiment, OperatingPoint, Simulator};
use gloo_events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{FramesRequest, FramesResponse, Request, Response, decode, encode, now_ms};

/// Enough for the operating point, its curve, two baselines and six pins.
const MAX_SIMULATORS: usize = 10;
/// The samples in the batches of all the simulators besides the one in use.
const MAX_IDLE_SAMPLES: u64 = 1 << 20;
/// Enough for the longest curve.
const MAX_POINTS: usize = 256;

/// Answers the page's requests for as long as the worker lives.
pub fn serve(scope: DedicatedWorkerGlobalScope) {
    let mut workbench = Workbench::default();
    let reply_to = scope.clone();
    let listener = EventListener::new(&scope, "message", move |event| {
        let response = match decode(&event.unchecked_ref::<MessageEvent>().data()) {
            Request::Frames(request) => Response::Frames(Box::new(workbench.run(&request, now_ms))),
            Request::Limits(request) => Response::Limits(request.answer()),
        };
        reply_to.post_message(&encode(&response)).expect("bytes can always be posted");
    });
    listener.forget();
    // An empty message says that the worker listens.
    scope.post_message(&JsValue::NULL).expect("null can always be posted");
}

struct Prepared {
    text: String,
    simulator: Simulator,
    points: Vec<(f64, OperatingPoint)>,
    scene: Option<(f64, [usize; 2], Scene)>,
}

/// Simulators, the most recently used first.
#[derive(Default)]
pub struct Workbench(Vec<Prepared>);

impl Workbench {
    pub fn run(&mut self, request: &FramesRequest, now_ms: impl Fn() -> f64) -> FramesResponse {
        let FramesRequest { experiment, level_db, frames, watch, with_limit } = request.clone();
        let prepared = self.prepare(experiment);
        let point = prepared.point(level_db);
        let watched = watch.map(|watch| (watch, prepared.scene(level_db, &point, watch.pair)));
        let mut probe = watched.map(|(watch, scene)| scene.probe(watch.most_samples));
        let scene = watched.filter(|(watch, _)| watch.with_scene).map(|(_, scene)| scene.clone());
        let limit = with_limit.then(|| prepared.simulator.scheme_limit()).flatten();
        let start_ms = now_ms();
        let tally = match &mut probe {
            Some(probe) => prepared.simulator.run_probed(&point, frames, probe),
            None => prepared.simulator.run(&point, frames),
        };
        FramesResponse {
            point,
            tally,
            seconds: (now_ms() - start_ms) / 1000.0,
            probe,
            scene,
            limit,
        }
    }

    fn prepare(&mut self, text: String) -> &mut Prepared {
        let kept = self
            .0
            .iter()
            .position(|prepared| prepared.text == text)
            .map(|index| self.0.remove(index));
        let mut samples = 0;
        self.0.truncate(MAX_SIMULATORS - 1);
        self.0.retain(|prepared| {
            let experiment = prepared.simulator.experiment();
            samples += experiment.frames_per_batch() * experiment.samples_per_frame() as u64;
            samples <= MAX_IDLE_SAMPLES
        });
        let prepared = kept.unwrap_or_else(|| {
            let experiment: Experiment =
                text.parse().expect("the page sends only experiments that it has read");
            Prepared {
                text,
                simulator: Simulator::new(&experiment),
                points: Vec::new(),
                scene: None,
            }
        });
        self.0.insert(0, prepared);
        &mut self.0[0]
    }
}

impl Prepared {
    fn point(&mut self, level_db: f64) -> OperatingPoint {
        if let Some((_, point)) = self.points.iter().find(|(level, _)| *level == level_db) {
            return point.clone();
        }
        if self.points.len() == MAX_POINTS {
            self.points.clear();
        }
        let point = self.simulator.operating_point(level_db);
        self.points.push((level_db, point.clone()));
        point
    }

    fn scene(&mut self, level_db: f64, point: &OperatingPoint, pair: [usize; 2]) -> &Scene {
        self.scene.take_if(|(level, axes, _)| (*level, *axes) != (level_db, pair));
        &self.scene.get_or_insert_with(|| (level_db, pair, self.simulator.scene(point, pair))).2
    }
}
