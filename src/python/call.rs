//! A call of the library, during which Python's threads run and its signals are handled.
//!
//! Python handles signals only on its main thread, and a check never pauses. So the work has a thread of its own,
//! while the caller's waits, looks for signals, and runs the callbacks.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;

use dwindle::Options;
use dwindle_terms::with_deep_stack;
use pyo3::prelude::*;

use crate::errors::raised;

const BETWEEN_LOOKS: Duration = Duration::from_millis(10);
/// As a main thread has. The work switches to a deeper one, as far as the address space allows.
const STACK_SIZE: usize = 8 << 20;

/// Ends calls from another thread, as their timeout would. Pass it as `cancellation=`.
#[pyclass(frozen, from_py_object, module = "dwindle")]
#[derive(Clone, Default)]
pub struct Cancellation(dwindle::Cancellation);

#[pymethods]
impl Cancellation {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// End all calls that have this cancellation, and all later ones.
    fn cancel(&self) {
        self.0.cancel();
    }

    /// Whether `cancel` was called.
    #[getter]
    fn cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

/// What a search is doing, as `watch=` is told. `str` gives it in one line.
#[pyclass(frozen, module = "dwindle")]
pub struct Progress(dwindle::Progress);

#[pymethods]
impl Progress {
    /// The number of goals that are being worked on.
    #[getter]
    fn open_goals(&self) -> usize {
        self.0.open_goals()
    }

    /// A few words on the attempt that is next in the race.
    #[getter]
    fn next_attempt(&self) -> Option<&str> {
        self.0.next_attempt()
    }

    /// In a search for bounds, the best so far.
    #[getter]
    fn bounds(&self) -> Option<String> {
        self.0.bounds().map(|bounds| bounds.to_string())
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Progress: {}>", self.0)
    }
}

pub struct Call<'py> {
    pub py: Python<'py>,
    pub options: Options,
    pub cancellation: Cancellation,
    pub watch: Option<Bound<'py, PyAny>>,
    pub interim: Option<Keeper<'py>>,
}

/// Hands a better result to Python.
pub type Keeper<'py> = Box<dyn Fn(dwindle::Outcome) -> PyResult<()> + 'py>;

enum News {
    Progress(dwindle::Progress),
    Interim(Box<dwindle::Outcome>),
    Done,
}

impl<'py> Call<'py> {
    /// With the default options.
    pub fn plain(py: Python<'py>) -> Self {
        Self {
            py,
            options: Options::default(),
            cancellation: Cancellation::default(),
            watch: None,
            interim: None,
        }
    }

    pub fn run<T: Send + 'static>(
        self,
        work: impl FnOnce(Options) -> Result<T, dwindle::Error> + Send + 'static,
    ) -> PyResult<T> {
        // The user's cancellation may serve other calls too, which an exception in this one must not end.
        let own = dwindle::Cancellation::new();
        self.pass_on_cancellation(&own);
        let mut options = self.options.clone().cancellation(&own);
        let (sender, receiver) = sync_channel(1);
        if self.watch.is_some() {
            let sender = sender.clone();
            options = options.watch(move |progress| _ = sender.try_send(News::Progress(progress.clone())));
        }
        if self.interim.is_some() {
            let sender = sender.clone();
            options = options.interim(move |outcome| _ = sender.send(News::Interim(outcome.into())));
        }
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(|| with_deep_stack(|| work(options))));
            _ = sender.send(News::Done);
            result
        })?;
        self.attend(receiver, &own).inspect_err(|_| own.cancel())?;
        let result = self.py.detach(|| thread.join()).flatten();
        result.unwrap_or_else(|panic| resume_unwind(panic)).map_err(raised)
    }

    /// Until the work is done, or Python raises an exception.
    fn attend(&self, mut receiver: Receiver<News>, own: &dwindle::Cancellation) -> PyResult<()> {
        loop {
            let waiting = &mut receiver;
            let news = self.py.detach(move || waiting.recv_timeout(BETWEEN_LOOKS).ok());
            self.py.check_signals()?;
            match (news, &self.watch, &self.interim) {
                (Some(News::Done), _, _) => return Ok(()),
                (Some(News::Progress(progress)), Some(watch), _) => _ = watch.call1((Progress(progress),))?,
                (Some(News::Interim(outcome)), _, Some(keep)) => keep(*outcome)?,
                _ => {}
            }
            self.pass_on_cancellation(own);
        }
    }

    fn pass_on_cancellation(&self, own: &dwindle::Cancellation) {
        if self.cancellation.cancelled() {
            own.cancel();
        }
    }
}
