//! Files in and out.

use gloo_timers::callback::Timeout;
use serde_bytes::ByteBuf;
use trackside_core::files::check_size;
use trackside_core::words::printable;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File, FileList, HtmlAnchorElement, Url};

/// A list's files, which the browser takes away when the event is over.
pub fn listed(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect()
}

/// The name and the bytes of each of some files that were opened together.
pub async fn contents(files: Vec<File>) -> Result<Vec<(String, ByteBuf)>, String> {
    let names: Vec<String> = files.iter().map(|file| printable(&file.name())).collect();
    let size = files.iter().map(|file| file.size() as u64).sum();
    check_size(size).map_err(|mistake| format!("{}: {mistake}", names.join(", ")))?;
    let mut contents = Vec::new();
    for (file, name) in files.iter().zip(names) {
        let buffer = JsFuture::from(file.array_buffer()).await;
        let buffer = buffer.map_err(|_| format!("{name} cannot be read. Is it a folder?"))?;
        contents.push((name, js_sys::Uint8Array::new(&buffer).to_vec().into()));
    }
    Ok(contents)
}

pub fn download(name: &str, text: &str) -> Result<(), JsValue> {
    let blob = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into()))?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let document = super::window::document().ok_or(JsValue::NULL)?;
    let link: HtmlAnchorElement = document.create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}
