//! A file's format may declare more than its rules use. These systems have the same steps as the problem's own.

use super::{ConditionType, Problem, System, Theories};

impl Problem {
    /// The system to prove terminating. A certificate has to fit the format that the file declares.
    pub fn posed_system(&self, needs_certificate: bool) -> Result<System, String> {
        self.declared_system().filter(|_| needs_certificate).map_or_else(|| self.system(), Ok)
    }

    /// The system that a certificate must be about, where it differs from the problem's own. A certifier takes a file
    /// in a conditional format as such, even if it has no condition.
    pub fn declared_system(&self) -> Option<System> {
        let is_conditional = self.condition_type() == Some(ConditionType::Oriented);
        let system = self.featureless_system().filter(|_| is_conditional)?;
        let regime = self.rules_with_conditions().regime(false);
        Some(System::under(regime, system.strict().clone()).with_runs(system.runs().clone()))
    }

    /// What a witness may be about instead of the problem's own system: the same steps under another regime.
    pub fn equivalent_system(&self) -> Option<System> {
        let modulo_nothing = || {
            let system = self.featureless_system().filter(|_| self.file.declares_theories)?;
            Some(
                System::modulo(system.strict(), Theories(Default::default()))
                    .with_runs(system.runs().clone()),
            )
        };
        self.declared_system().or_else(modulo_nothing)
    }

    fn featureless_system(&self) -> Option<System> {
        self.system().ok().filter(|_| self.features().is_empty())
    }
}
