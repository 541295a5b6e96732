//! The geometry of the plot of steps against size, in the units of the template's SVG.

use super::list;
use crate::result::{Growth, GrowthPoint};
use minijinja::{Value, context};

const LEFT: f64 = 58.0;
const RIGHT: f64 = 380.0;
const TOP: f64 = 26.0;
const BOTTOM: f64 = 190.0;

/// A scale from 0 to the largest value.
struct Axis {
    largest: u64,
    from: f64,
    to: f64,
}

impl Axis {
    fn new(largest: u64, from: f64, to: f64) -> Self {
        Axis { largest: largest.max(1), from, to }
    }

    fn at(&self, value: f64) -> String {
        let share = value / self.largest as f64;
        format!("{:.1}", self.from + (self.to - self.from) * share.min(1.0))
    }

    /// At most six round values.
    fn marks(&self) -> Value {
        let mut round = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let step = round.find(|step| self.largest / step <= 5).unwrap_or(self.largest);
        let units = [(1_000_000_000, " G"), (1_000_000, " M"), (1_000, " k")];
        let (unit, name) = units.into_iter().find(|(unit, _)| step >= *unit).unwrap_or((1, ""));
        list((0..=self.largest / step).map(|tick| {
            let label =
                if tick == 0 { "0".to_owned() } else { format!("{}{name}", tick * step / unit) };
            context! { at => self.at((tick * step) as f64), label }
        }))
    }
}

/// The degree of the cost that a question requires, where a straight line can show it.
fn required_degree(question: &str) -> Option<i32> {
    match question {
        "q15" | "q16" => Some(0),
        "q17" => Some(1),
        _ => None,
    }
}

pub(super) fn plot(question: &str, growth: &Growth) -> Option<Value> {
    let (first, last) = (growth.points.first()?, growth.points.last()?);
    let x = Axis::new(last.size, LEFT, RIGHT);
    let y = Axis::new(growth.points.iter().map(|point| point.steps).max()?, BOTTOM, TOP);
    let place = |size: u64, steps: f64| format!("{},{}", x.at(size as f64), y.at(steps));
    let curve: Vec<String> =
        growth.points.iter().map(|point| place(point.size, point.steps as f64)).collect();
    let guide = required_degree(question).map(|degree| {
        let steps = first.steps as f64 * (last.size as f64 / first.size.max(1) as f64).powi(degree);
        format!("{} {}", curve[0], place(last.size, steps))
    });
    let point = |point: &GrowthPoint| {
        context! {
            x => x.at(point.size as f64),
            y => y.at(point.steps as f64),
            size => point.size,
            steps => point.steps_shown(),
            stopped => point.stopped,
        }
    };
    Some(context! {
        left => LEFT, right => RIGHT, bottom => BOTTOM,
        x_marks => x.marks(),
        y_marks => y.marks(),
        curve => curve.join(" "),
        guide => guide,
        points => list(growth.points.iter().map(point)),
    })
}
