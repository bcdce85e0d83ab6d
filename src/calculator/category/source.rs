//! One of the category's files, from its upload to its content.

use std::rc::Rc;

use crate::{
    calculator::job::{Answer, Job},
    error::Error,
    import::Import,
    shared::Shared,
};

/// A file that the job `J` reads into a `T`.
#[derive(Clone)]
pub(crate) struct Source<J, T> {
    job: Option<J>,
    reading: Option<Reading<J, T>>,
    failure: Option<Error>,
    content: Option<Shared<T>>,
}

/// What a reader made of a file, whether it took it or refused it.
#[derive(Clone)]
pub(crate) struct Reading<J, T> {
    pub job: J,
    pub import: Rc<Import<Rc<T>>>,
}

impl<J, T> Default for Source<J, T> {
    fn default() -> Self {
        Self {
            job: None,
            reading: None,
            failure: None,
            content: None,
        }
    }
}

impl<J: Job<Output = Import<Rc<T>>>, T> Source<J, T> {
    /// The present file, and how it is to be read.
    pub fn job(&self) -> Option<&J> {
        self.job.as_ref()
    }

    /// The present job, until it has been answered.
    pub fn awaited(&self) -> Option<&J> {
        let answered = self.reading().map(|reading| &reading.job);
        self.job()
            .filter(|&job| self.failure.is_none() && answered != Some(job))
    }

    /// The last reading, which stays on show while the next is awaited.
    pub fn reading(&self) -> Option<&Reading<J, T>> {
        self.reading.as_ref()
    }

    /// Why the worker gave no reading for the present job.
    pub fn failure(&self) -> Option<&Error> {
        self.failure.as_ref()
    }

    /// The last content that was read well: a file that is refused leaves it on show, out of date.
    pub fn content(&self) -> Option<&Shared<T>> {
        self.content.as_ref()
    }

    /// The reading of the present job, once it has come.
    pub fn present(&self) -> Option<&Import<Rc<T>>> {
        let reading = self
            .reading()
            .filter(|reading| Some(&reading.job) == self.job())?;
        Some(&reading.import)
    }

    /// Whether the content is that of the present file, as it is now to be read.
    pub fn is_current(&self) -> bool {
        self.present().is_some_and(|import| import.content.is_ok())
    }

    /// Whether the last file that was given has come to nothing, so that any content is an older one.
    pub fn has_failed(&self) -> bool {
        !self.is_current() && self.awaited().is_none()
    }

    /// For a file that could not even be opened.
    pub(super) fn lose_file(&mut self) {
        *self = Self {
            content: self.content.take(),
            ..Self::default()
        };
    }

    pub(super) fn ask(&mut self, job: J) {
        if self.job() != Some(&job) {
            self.job = Some(job);
            self.failure = None;
        }
    }

    pub(super) fn receive(&mut self, Answer { job, output }: Answer<J>) {
        if self.awaited() != Some(&job) {
            return;
        }
        match output {
            Ok(import) => {
                if let Ok(content) = &import.content {
                    self.content = Some(Shared(content.clone()));
                }
                let import = Rc::new(import);
                self.reading = Some(Reading { job, import });
            }
            Err(failure) => self.failure = Some(failure),
        }
    }
}
