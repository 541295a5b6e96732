//! Writes a rubric as commented TOML, for a teacher to edit.

use super::{DEVIATIONS, FORMAT, ROUNDINGS, Rubric, RubricQuestion};
use crate::class::questions;
use crate::result::Deviation;
use exam::text;
use exam::text::{Lang, Text};

impl Rubric {
    /// The rubric as a file that [`Rubric::load`] reads back.
    pub fn to_toml(&self, lang: Lang) -> String {
        let comment =
            |text: Text| text.get(lang).lines().map(|line| format!("# {line}\n")).collect();
        let rounding =
            ROUNDINGS.iter().find(|(_, way)| *way == self.rounding).map_or("", |(name, _)| name);
        let mut parts: Vec<String> = vec![
            comment(text!(
                "A rubric for mines-sat: edit it, then give it with --rubric FILE.\nA setting that is left out keeps its default.",
                "Un barème pour mines-sat : modifiez-le, puis donnez-le avec --rubric FICHIER.\nUn réglage absent garde sa valeur par défaut."
            )),
            format!("format = {FORMAT}\n\n"),
            comment(text!(
                "The sum of the points is brought to this scale, then to a multiple of round_to.\nrounding is \"nearest\", \"up\" or \"down\".",
                "La somme des points est ramenée à cette échelle, puis à un multiple de round_to.\nrounding vaut \"nearest\" (au plus proche), \"up\" (au-dessus) ou \"down\" (au-dessous)."
            )),
            format!("out_of = {}\nround_to = {}\n", self.out_of.value(), self.step.value()),
            format!("rounding = \"{rounding}\"\n\n"),
            comment(text!(
                "Q19: both values are accepted for a variable whose diff is 0, unless one is pinned.",
                "Q19 : les deux valeurs sont acceptées quand diff vaut 0, sauf si l'une est imposée."
            )),
            match self.zero_diff {
                Some(value) => format!("zero_diff = {value}\n\n"),
                None => "# zero_diff = false\n\n".to_owned(),
            },
            comment(text!(
                "The points of each question. A question that is not listed does not count.\nA question may have its own partial credit: q15 = {{ points = 1, too_costly = 0 }}",
                "Les points de chaque question. Une question absente de la liste ne compte pas.\nUne question peut avoir son propre crédit partiel : q15 = {{ points = 1, too_costly = 0 }}"
            )),
            "[questions]\n".to_owned(),
        ];
        parts.extend(self.questions.iter().map(|question| question_line(question, lang)));
        parts.push("\n".to_owned());
        parts.push(comment(text!(
            "Partial credit: the share of a question's points, from 0 to 1, that a verdict earns.",
            "Crédit partiel : la part des points d'une question, de 0 à 1, que rapporte un verdict."
        )));
        parts.push("[credit]\n".to_owned());
        parts.extend(self.credit.iter().map(|(verdict, share)| {
            commented(format!("{} = {share}", verdict.key()), verdict.label().get(lang))
        }));
        let in_parts = lang.pick(
            "a written answer earns the share of its parts that are right",
            "une réponse rédigée rapporte la part de ses éléments justes",
        );
        parts.push(commented(format!("written_parts = {}", self.written_parts), in_parts) + "\n");
        parts.push(comment(text!(
            "The share of a question's points taken off when the signature is not the paper's.",
            "La part des points d'une question retirée quand la signature n'est pas celle du sujet."
        )));
        parts.push("[deductions]\n".to_owned());
        parts.extend(DEVIATIONS.map(|(key, deviation)| {
            commented(
                format!("{key} = {}", self.deductions[&deviation]),
                meaning(deviation).get(lang),
            )
        }));
        parts.concat()
    }
}

fn commented(setting: String, comment: &str) -> String {
    format!("{setting:<22} # {comment}\n")
}

fn question_line(question: &RubricQuestion, lang: Lang) -> String {
    let (id, points) = (question.id, question.points.value());
    let credit =
        question.credit.iter().map(|(verdict, share)| format!(", {} = {share}", verdict.key()));
    let setting = match credit.collect::<String>() {
        credit if credit.is_empty() => format!("{id} = {points}"),
        credit => format!("{id} = {{ points = {points}{credit} }}"),
    };
    match questions::subject(id, lang) {
        Some(subject) => commented(setting, subject),
        None => setting + "\n",
    }
}

fn meaning(deviation: Deviation) -> Text {
    match deviation {
        Deviation::ZeroOne => text!("0 and 1 for booleans", "0 et 1 pour les booléens"),
        Deviation::Tuple => {
            text!("a tuple for curried arguments", "un n-uplet pour des arguments curryfiés")
        }
        Deviation::CountInCell => {
            text!("the count of heuristique in cell 0", "le compte de heuristique en case 0")
        }
        Deviation::Name => {
            text!("an accented or misspelt name", "un nom accentué ou mal orthographié")
        }
    }
}
