//! One copy's result in the formats that Gradescope and VPL read.

use crate::class::marks::{MarkedCopy, MarkedQuestion};
use crate::class::points::{Points, Rounding};
use exam::text::Lang;
use serde::Serialize;
use serde_json::json;

impl MarkedCopy {
    /// Gradescope's `results.json`. Every format is `text`, which it shows without interpreting.
    pub fn gradescope_results(&self, lang: Lang) -> impl Serialize {
        let test = |question: &MarkedQuestion| {
            json!({
                "name": heading(question, lang),
                "score": question.points,
                "max_score": question.out_of,
                "status": if question.points == question.out_of { "passed" } else { "failed" },
                "output": question.explanation(lang),
            })
        };
        json!({
            "score": self.mark,
            "output": self.status(lang).into_iter().chain(self.remarks(lang)).collect::<Vec<_>>().join("\n"),
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "tests": self.questions.iter().map(test).collect::<Vec<_>>(),
        })
    }

    /// What `vpl_execution` must print, with the mark brought to `maximum` if there is one.
    pub fn vpl_output(&self, maximum: Option<f64>, lang: Lang) -> String {
        let mut lines = vec!["<|--".to_owned()];
        lines
            .extend(self.status(lang).into_iter().chain(self.remarks(lang)).flat_map(preformatted));
        for question in &self.questions {
            lines.push(format!("-{}, {}", heading(question, lang), question.score(lang)));
            lines.extend(preformatted(&question.explanation(lang)));
        }
        lines.push("--|>".to_owned());
        // VPL keeps the last grade that it reads, and gives none without one.
        if let Some(mark) = self.final_mark() {
            let maximum = maximum.map_or(self.out_of, Points::new);
            let grade = mark.rescale(self.out_of, maximum, Points::HUNDREDTH, Rounding::Nearest);
            lines.push(format!("Grade :=>> {}", grade.display(Lang::En)));
        }
        lines.join("\n") + "\n"
    }
}

fn heading(question: &MarkedQuestion, lang: Lang) -> String {
    format!(
        "{}{} {}",
        question.title(lang),
        lang.pick(":", " :"),
        question.result.verdict.label().get(lang)
    )
}

/// Text that may come from the copy, made unable to forge a grade or to end the comment.
fn preformatted(text: &str) -> Vec<String> {
    let is_break = |c: char| (c.is_control() && c != '\t') || matches!(c, '\u{2028}' | '\u{2029}');
    let lines = text.split(is_break).filter(|line| !line.is_empty());
    lines.map(|line| format!(">{}", line.replace(":=>>", ":= >>"))).collect()
}
