//! Each step is kept as its reader left it: in the lesson, in the history, and in part in its link.

use super::LessonStep;
use crate::{
    formats::link::{self, Heat, Link, Setup, Shown, Source, Tab, View},
    model::Problem,
    page::{Notice, Playback, State, arrival::Memo},
};

/// The largest case that a step offers.
const MOST_FILES: usize = 400;

impl State {
    /// A step that is as it opens has one link for everyone. `on_views` is what the views have.
    pub(in crate::page) fn link_of_step(&self, on_views: Link) -> Link {
        if on_views != self.lesson.opening {
            return as_edited(on_views);
        }
        let View { lesson_step, embed, .. } = on_views.view;
        Link { view: View { tab: Tab::Lesson, lesson_step, embed, ..View::default() }, ..Link::default() }
    }

    fn step_as_it_is(&self) -> Link {
        Link { result: Some(self.saved_race()), ..as_edited(self.link_of_views()) }
    }

    pub(super) fn keep_step(&mut self) {
        if let Some(step) = self.lesson_step() {
            self.lesson.left[step as usize] = link::encode(&self.step_as_it_is());
        }
    }

    pub(in crate::page) fn lesson_memo(&self) -> Vec<[Option<String>; 2]> {
        let of_step = |step: LessonStep| {
            let is_on_show = self.lesson_step() == Some(step);
            let left =
                if is_on_show { link::encode(&self.step_as_it_is()) } else { self.lesson.left[step as usize].clone() };
            [self.lesson.predictions[step as usize].clone(), left]
        };
        (0..LessonStep::ALL.len()).map(LessonStep::of_link).map(of_step).collect()
    }

    /// Going back does not undo the other steps, so what the page has is newer than any memo.
    pub(in crate::page) fn recall_lesson(&mut self, memo: &Memo) {
        let known = self.lesson.predictions.iter_mut().zip(&mut self.lesson.left);
        for ((prediction, left), [predicted, kept]) in known.zip(memo.lesson.iter().cloned()) {
            *prediction = prediction.take().or(predicted);
            *left = left.take().or(kept);
        }
    }

    /// For the step that a link or an entry of the history is about.
    pub(super) fn take_step_from(&mut self, step: LessonStep, link: Link, memo: &Memo) {
        let remembered = memo.lesson.get(step as usize).and_then(|[_, left]| left.clone());
        let left = &mut self.lesson.left[step as usize];
        *left = remembered.or_else(|| link.view.is_step_edited.then(|| link::encode(&link)).flatten()).or(left.take());
    }

    pub(super) fn open_step(&mut self, step: LessonStep) {
        let left = self.lesson.left[step as usize].as_deref().and_then(|fragment| link::decode(fragment).ok());
        let Some(link) = left else { return self.open_step_afresh(step) };
        self.set_up_step(step, self.setup_within(step, &link.setup));
        // Only the step's own race is played, whatever else a typed link says.
        let mut link = Link { setup: self.setup().clone(), ..link };
        link.result.take_if(|result| !result.lanes.iter().map(|lane| &lane.search).eq(self.lineup().searches()));
        if let Err(cause) = self.case().check_link(&link) {
            self.open_step_afresh(step);
            return self.display.notice = Some(Notice::error(format!("The step starts afresh, since {cause}.")));
        }
        let order = link.order.or(self.display.own.order.clone().map(|order| order.files));
        let opening = &self.display.view;
        let is_there = link.view.shown.fits(self.lineup()) && (link.view.shown != Shown::Yours || order.is_some());
        let shown = if is_there { link.view.shown } else { opening.shown };
        // What a step's words rest on is not the link's to change, and an older link knows nothing of it.
        let View { panel, ref embed, .. } = *opening;
        let heat = if opening.heat == Heat::Moves { Heat::Moves } else { link.view.heat };
        self.take_view(
            View { shown, is_step_edited: false, embed: embed.clone(), panel, heat, ..link.view },
            order,
            None,
        );
        match link.result {
            Some(saved) => self.restore(saved),
            None if self.prediction().is_some() && step != LessonStep::CheapSwaps => {
                self.show_evidence(step, Playback::Finish)
            }
            None => {}
        }
    }

    /// A step that has been answered opens with its evidence.
    fn open_step_afresh(&mut self, step: LessonStep) {
        self.set_up_step(step, step.setup());
        if self.prediction().is_some() {
            self.show_evidence(step, Playback::Finish);
            self.finish_setting_up();
        }
    }

    /// The step's own set-up, with as much of `wanted` as its reader can change. Its text is about nothing else.
    fn setup_within(&self, step: LessonStep, wanted: &Setup) -> Setup {
        let own = step.setup();
        let is_answered = self.lesson.predictions[step as usize].is_some();
        match (step, &wanted.source) {
            (LessonStep::TogetherOrApart, _) if wanted.problem == Problem::Or => Setup { problem: Problem::Or, ..own },
            _ if step.is_a_race() => Setup { seed: wanted.seed, ..own },
            (LessonStep::CheapSwaps, Source::Generated(groups))
                if is_answered && (3..=MOST_FILES).contains(&groups.files()) =>
            {
                Setup { source: wanted.source.clone(), ..own }
            }
            _ => own,
        }
    }
}

/// The step knows its own data.
fn as_edited(mut link: Link) -> Link {
    link.view.is_step_edited = true;
    if matches!(link.setup.source, Source::Data(_)) {
        link.setup.source = Setup::default().source;
    }
    link
}
