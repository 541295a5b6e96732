//! The wording that every report shares.

use super::marks::{MarkedCopy, MarkedQuestion};
use super::points::Points;
use crate::result::{Growth, GrowthPoint, Verdict};
use exam::text;
use exam::text::{Lang, Text};

impl Verdict {
    /// A sign that tells verdicts apart without colour.
    pub fn symbol(self) -> &'static str {
        match self {
            Verdict::Correct => "✓",
            Verdict::TooCostly => "≈",
            Verdict::Wrong => "✗",
            Verdict::Crash => "!",
            Verdict::NoEnd => "∞",
            Verdict::TypeMismatch => "T",
            Verdict::DoesNotCompile => "C",
            Verdict::Missing => "·",
            Verdict::Refused => "R",
            Verdict::NeedsReview => "?",
        }
    }
}

impl Growth {
    /// The growth that was measured, beside the one that is required.
    pub fn summary(&self) -> Text {
        match &self.required {
            Some(required) => text!(
                "Measured cost: {measured}. Required: {required}.",
                "Complexité mesurée : {measured}. Complexité exigée : {required}.",
                measured = self.measured,
                required = required
            ),
            None => text!(
                "Measured cost: {measured}.",
                "Complexité mesurée : {measured}.",
                measured = self.measured
            ),
        }
    }

    fn measurements(&self) -> Text {
        let pairs: Vec<String> =
            self.points.iter().map(|p| format!("{} → {}", p.size, p.steps_shown())).collect();
        let pairs = pairs.join(", ");
        text!(
            "Steps by size ({measure}): {pairs}.",
            "Étapes selon la taille ({measure}) : {pairs}.",
            measure = self.measure
        )
    }
}

impl GrowthPoint {
    /// The count, marked as a lower bound if the call was stopped.
    pub fn steps_shown(&self) -> String {
        format!("{}{}", if self.stopped { "> " } else { "" }, self.steps)
    }
}

impl MarkedQuestion {
    /// The engine's remarks, and what the signature cost.
    pub fn remarks(&self, lang: Lang) -> Vec<String> {
        let mut remarks: Vec<String> =
            self.result.notes.iter().map(|note| note.text.get(lang).to_owned()).collect();
        if self.deducted > Points::ZERO {
            let points = self.deducted.display(lang);
            let deduction = text!(
                "Deducted for the signature: {points}.",
                "Retiré pour la signature : {points}."
            );
            remarks.push(deduction.get(lang).to_owned());
        }
        remarks
    }

    /// The remarks, after the diagnostic with its place and the measurements of a cost verdict.
    pub(super) fn notes(&self, lang: Lang) -> Vec<String> {
        let diagnostic = self.result.diagnostic.iter().map(|diagnostic| {
            let (line, column) = (diagnostic.line, diagnostic.column);
            text!(
                "line {line}, column {column}: {message}",
                "ligne {line}, colonne {column} : {message}",
                message = diagnostic.message
            )
        });
        let growth =
            self.result.growth.iter().filter(|_| self.result.verdict == Verdict::TooCostly);
        let growth = growth.flat_map(|growth| [growth.summary(), growth.measurements()]);
        diagnostic
            .chain(growth)
            .map(|text| text.get(lang).to_owned())
            .chain(self.remarks(lang))
            .collect()
    }

    /// The failing call or the written answer, as labelled facts.
    pub fn facts(&self, lang: Lang) -> Vec<(&'static str, &str)> {
        let mut facts: Vec<(&str, &str)> = Vec::new();
        if let Some(failure) = &self.result.failure {
            facts.extend([
                (lang.pick("Call", "Appel"), failure.call.as_str()),
                (lang.pick("That is", "Soit"), &failure.notation),
                (lang.pick("Got", "Obtenu"), failure.got.get(lang)),
                (lang.pick("Required", "Attendu"), failure.required.get(lang)),
                (lang.pick("Why", "Pourquoi"), failure.why.get(lang)),
            ]);
        }
        if let Some(written) = &self.result.written {
            facts.push((lang.pick("Answer", "Réponse"), &written.student));
        }
        facts.retain(|(_, value)| !value.is_empty());
        facts
    }

    /// Everything about the answer as plain text, for platforms that show nothing richer.
    pub(super) fn explanation(&self, lang: Lang) -> String {
        let colon = lang.pick(":", " :");
        let facts =
            self.facts(lang).into_iter().map(|(label, value)| format!("{label}{colon} {value}"));
        facts.chain(self.notes(lang)).collect::<Vec<_>>().join("\n")
    }

    /// `1.5/2`, for instance.
    pub fn score(&self, lang: Lang) -> String {
        format!("{}/{}", self.points.display(lang), self.out_of.display(lang))
    }
}

impl MarkedCopy {
    /// What qualifies the mark, if anything does.
    pub fn status(&self, lang: Lang) -> Option<&'static str> {
        if self.teacher_mark().is_some() {
            Some(lang.pick("teacher's mark", "note de l'enseignant"))
        } else if self.error.is_some() {
            Some(lang.pick("grader error", "erreur du correcteur"))
        } else if self.is_pending() {
            Some(lang.pick("pending review", "en attente de relecture"))
        } else {
            None
        }
    }

    /// The remarks on the whole copy, with what could not be graded in it.
    pub fn remarks(&self, lang: Lang) -> Vec<&str> {
        let notes = self.notes.iter().map(|note| &note.text);
        self.handin.notices.iter().chain(notes).map(|text| text.get(lang)).collect()
    }
}
