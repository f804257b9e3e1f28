//! The stages of a symbol's way, in order.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Message,
    Interference,
    Send,
    Channel,
    Scale,
    Fold,
    Decide,
}

impl Stage {
    /// The decision's shading lies beneath all else, so it is drawn first.
    const DRAWING_ORDER: [Self; 7] = [
        Self::Decide,
        Self::Message,
        Self::Interference,
        Self::Send,
        Self::Channel,
        Self::Scale,
        Self::Fold,
    ];

    /// The value of `data-stage`, on the scene and on the parts of the block diagram.
    pub fn name(self) -> &'static str {
        match self {
            Self::Message => "message",
            Self::Interference => "interference",
            Self::Send => "send",
            Self::Channel => "channel",
            Self::Scale => "scale",
            Self::Fold => "fold",
            Self::Decide => "decide",
        }
    }
}

/// A view of the scene, which has a part for each stage.
pub trait Drawing {
    fn message(&mut self);
    fn interference(&mut self);
    fn sending(&mut self);
    fn channel(&mut self);
    fn scaling(&mut self);
    fn fold(&mut self);
    fn decision(&mut self);

    fn draw_up_to(&mut self, last: Stage) {
        for stage in Stage::DRAWING_ORDER.into_iter().filter(|stage| *stage <= last) {
            match stage {
                Stage::Message => self.message(),
                Stage::Interference => self.interference(),
                Stage::Send => self.sending(),
                Stage::Channel => self.channel(),
                Stage::Scale => self.scaling(),
                Stage::Fold => self.fold(),
                Stage::Decide => self.decision(),
            }
        }
    }
}
