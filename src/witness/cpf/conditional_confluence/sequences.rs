//! Rewrite sequences in which each step holds the sequences that fulfil its conditions.

use dwindle_kernel::Conversion;
use dwindle_kernel::conditional::{Fulfilment, Instance, instance_at};
use dwindle_syntax::xml::Writer;
use dwindle_terms::{ConditionalSystem, Map, Rule};

use crate::cpf::write_terms::CpfWriter;

const CHECKED: &str = "the proof is checked";

/// A certificate repeats the steps for a condition wherever they are needed, so there can be exponentially many.
const MAX_STEPS: usize = 100_000;

impl CpfWriter<'_> {
    /// The rules are oriented.
    pub(super) fn conditional_sequence(
        &mut self,
        system: &ConditionalSystem,
        instances: &[Instance],
        reduction: &Conversion,
    ) {
        let sources =
            std::iter::once(&reduction.start).chain(reduction.steps.iter().map(|step| &step.result));
        self.list("conditionalRewritingSequence", sources.zip(&reduction.steps), |w, (source, step)| {
            let instance = instance_at(system, instances, source, step).expect(CHECKED);
            w.element("conditionalRewriteStep", |w| {
                w.conditional_rule("rule", &instance.rule);
                w.positions("positionInTerm", &step.position);
                w.substitution(&instance.substitution);
                w.element("source", |w| w.term(source));
                w.element("target", |w| w.term(&step.result));
                let fulfilling = instance.fulfilments.iter().flat_map(Fulfilment::sequences);
                w.list("conditions", fulfilling, |w, below| w.conditional_sequence(system, instances, below));
            });
        });
    }
}

/// Whether the steps of all `instances` can be written out.
pub(super) fn are_few(instances: &[Instance]) -> bool {
    let mut counts: Map<Rule, usize> = Map::default();
    instances.iter().all(|instance| {
        let below = instance.fulfilments.iter().flat_map(Fulfilment::steps);
        let count = 1 + below.map(|step| counts.get(&step.rule).copied().unwrap_or(1)).sum::<usize>();
        counts.entry(instance.step()).or_insert(count);
        count <= MAX_STEPS
    })
}
