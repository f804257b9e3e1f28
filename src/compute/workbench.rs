//! Runs slices of frames, keeping the simulators that it used last.

use dirtypaper::simulation::{Expectation, Job, Probe, Scene, SchemeLimit};
use dirtypaper::{OperatingPoint, Simulator};

use super::{FramesRequest, FramesResponse, Interim, Response, experiment_of};

/// Along most keys, each point of a curve has a simulator of its own.
const MAX_SIMULATORS: usize = 32;
/// Enough for the longest curve.
const MAX_POINTS: usize = 256;

/// A request under way.
pub struct Slice {
    point: OperatingPoint,
    expectation: Expectation,
    job: Job,
    probe: Option<Probe>,
    scene: Option<Scene>,
    limits: Option<Vec<SchemeLimit>>,
    previewed: bool,
    seconds: f64,
}

struct Prepared {
    text: String,
    simulator: Simulator,
    points: Vec<(f64, (OperatingPoint, Expectation))>,
    scene: Option<(f64, [usize; 2], Scene)>,
}

#[derive(Default)]
pub struct Workbench {
    /// The most recently used first.
    simulators: Vec<Prepared>,
    /// What all of them but the one in use may take.
    idle_bytes: usize,
}

impl Workbench {
    /// Applies from the next request on.
    pub fn keep_idle(&mut self, bytes: usize) {
        self.idle_bytes = bytes;
    }

    pub fn start(&mut self, request: FramesRequest) -> Slice {
        let FramesRequest { experiment, level_db, frames, watch, with_limit, with_noise } = request;
        let prepared = self.prepare(experiment);
        let (point, expectation) = prepared.point(level_db);
        let watched = watch.map(|watch| (watch, prepared.scene(level_db, &point, watch.pair)));
        let probe = watched.map(|(watch, scene)| scene.probe(watch.most_samples));
        Slice {
            probe: probe.or_else(|| with_noise.then(Probe::of_noise_power)),
            scene: watched.filter(|(watch, _)| watch.with_scene).map(|(_, scene)| scene.clone()),
            limits: with_limit.then(|| prepared.simulator.scheme_limits()),
            point,
            expectation,
            job: Job::new(frames),
            previewed: false,
            seconds: 0.0,
        }
    }

    /// Works on the slice that was started last, for about `turn_ms`.
    pub fn turn(&mut self, slice: &mut Slice, turn_ms: f64, now_ms: impl Fn() -> f64) -> Response {
        let simulator = &mut self.simulators[0].simulator;
        let start_ms = now_ms();
        let Slice { point, job, probe, scene, .. } = slice;
        while !job.is_done() && now_ms() - start_ms < turn_ms {
            simulator.advance(point, job, probe.as_mut());
        }
        slice.seconds += (now_ms() - start_ms) / 1000.0;
        if job.is_done() {
            let probe = probe.take();
            let scene = scene.take();
            let limits = slice.limits.take();
            return Response::Frames(Box::new(FramesResponse {
                point: point.clone(),
                expectation: slice.expectation,
                tally: job.tally(),
                seconds: slice.seconds,
                probe,
                scene,
                limits,
            }));
        }
        let mut preview = None;
        if !slice.previewed
            && job.iteration().is_some()
            && let Some(scene) = scene
            && let Some(probe) = probe
        {
            let mut probe = probe.clone();
            simulator.preview(point, job, &mut probe);
            preview = Some((scene.clone(), probe));
            slice.previewed = true;
        }
        Response::Interim(Box::new(Interim { iteration: job.iteration(), preview }))
    }

    #[cfg(test)]
    pub fn run(&mut self, request: &FramesRequest) -> FramesResponse {
        let mut slice = self.start(request.clone());
        let Response::Frames(response) = self.turn(&mut slice, 1.0, || 0.0) else {
            unreachable!("the clock stands still")
        };
        *response
    }

    fn prepare(&mut self, text: String) -> &mut Prepared {
        let kept = self
            .simulators
            .iter()
            .position(|prepared| prepared.text == text)
            .map(|index| self.simulators.remove(index));
        let mut bytes = 0;
        self.simulators.truncate(MAX_SIMULATORS - 1);
        self.simulators.retain(|prepared| {
            bytes += prepared.simulator.experiment().memory_bytes();
            bytes <= self.idle_bytes
        });
        let prepared = kept.unwrap_or_else(|| {
            let experiment = experiment_of(&text);
            Prepared {
                text,
                simulator: Simulator::new(&experiment),
                points: Vec::new(),
                scene: None,
            }
        });
        self.simulators.insert(0, prepared);
        &mut self.simulators[0]
    }
}

impl Prepared {
    fn point(&mut self, level_db: f64) -> (OperatingPoint, Expectation) {
        if let Some((_, point)) = self.points.iter().find(|(level, _)| *level == level_db) {
            return point.clone();
        }
        if self.points.len() == MAX_POINTS {
            self.points.clear();
        }
        let point = self.simulator.operating_point(level_db);
        let expectation = self.simulator.expectation(&point);
        self.points.push((level_db, (point.clone(), expectation)));
        (point, expectation)
    }

    fn scene(&mut self, level_db: f64, point: &OperatingPoint, pair: [usize; 2]) -> &Scene {
        self.scene.take_if(|(level, axes, _)| (*level, *axes) != (level_db, pair));
        &self.scene.get_or_insert_with(|| (level_db, pair, self.simulator.scene(point, pair))).2
    }
}
