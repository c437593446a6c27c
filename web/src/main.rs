//! The Trackside page. The same module runs in the checker's worker, where it waits for jobs.

mod app;
mod browser;
mod canvas;
mod drawing;
mod icon;
mod page;
mod storage;
mod views;
mod worker;

fn main() {
    let root = browser::document().and_then(|document| document.get_element_by_id("page"));
    if let Some(root) = root {
        yew::Renderer::<page::Page>::with_root(root).render();
    }
}
