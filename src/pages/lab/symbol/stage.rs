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

    /// This stage and those before it, in the order in which they are drawn.
    pub fn with_earlier(self) -> impl Iterator<Item = Self> {
        Self::DRAWING_ORDER.into_iter().filter(move |stage| *stage <= self)
    }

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
