//! The page's handle on one worker.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ErrorEvent, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use super::jobs::{Job, Reply};
use crate::browser;

const BROKEN: &str = "The checker stopped, perhaps for lack of memory. Your work is untouched.";
const NOT_LOADED: &str = "The checker could not be loaded: Trackside has been updated, or the \
                          network is down. Reload the page, and it carries on from here.";

/// Does one job at a time. Dropping it ends the job, and no reply comes afterwards.
#[derive(Default)]
pub struct WorkerHandle(Option<Thread>);

struct Thread {
    worker: Worker,
    /// Its last job was short and ended well. After a long one it holds too much memory to keep.
    is_spare: Rc<Cell<bool>>,
    listeners: Vec<EventListener>,
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl WorkerHandle {
    /// Starts a job in place of the one that is under way.
    pub fn start(&mut self, job: &Job, on_reply: Callback<Reply>) {
        let spare = self.0.take().filter(|thread| thread.is_spare.replace(false));
        let started = spare.map_or_else(Thread::spawn, Ok).and_then(|mut thread| {
            thread.listen(on_reply.clone());
            let job = serde_wasm_bindgen::to_value(job)?;
            thread.worker.post_message(&js_sys::Array::of2(&wasm_bindgen::module(), &job))?;
            Ok(thread)
        });
        self.0 = started.ok();
        if self.0.is_none() {
            on_reply.emit(Reply::Failed("This browser would not start the checker.".to_owned()));
        }
    }
}

impl Thread {
    fn spawn() -> Result<Self, JsValue> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(
            &browser::release_file("worker").ok_or(JsValue::NULL)?,
            &options,
        )?;
        Ok(Self { worker, is_spare: Rc::default(), listeners: Vec::new() })
    }

    fn listen(&mut self, on_reply: Callback<Reply>) {
        let (worker, is_spare, start) =
            (self.worker.clone(), self.is_spare.clone(), js_sys::Date::now());
        let on_error = on_reply.clone();
        let message = EventListener::new(&self.worker, "message", move |event| {
            let reply =
                serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
            let reply: Reply = reply.unwrap_or_else(|error| Reply::Failed(error.to_string()));
            if reply.is_last() {
                is_spare.set(js_sys::Date::now() - start < 1000.0);
                if !is_spare.get() {
                    // Giving back that memory holds up the page, so the verdicts are drawn first.
                    let worker = worker.clone();
                    Timeout::new(500, move || worker.terminate()).forget();
                }
            }
            on_reply.emit(reply);
        });
        let error = EventListener::new(&self.worker, "error", move |event| {
            // A script that cannot be fetched gives a plain event.
            let why = if event.has_type::<ErrorEvent>() { BROKEN } else { NOT_LOADED };
            on_error.emit(Reply::Failed(why.to_owned()));
        });
        self.listeners = vec![message, error];
    }
}
