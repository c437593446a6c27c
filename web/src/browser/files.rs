//! Files in and out.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Promise};
use serde_bytes::ByteBuf;
use trackside_core::files::check_size;
use trackside_core::words::printable;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, DataTransfer, File, FileList, FileSystemDirectoryEntry, FileSystemFileEntry,
    HtmlAnchorElement, Url,
};

/// A list's files, which the browser takes away when the event is over.
pub fn listed(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect()
}

/// The folder that was dropped, if that is all that was.
pub fn dropped_folder(data: &DataTransfer) -> Option<FileSystemDirectoryEntry> {
    let items = Some(data.items()).filter(|items| items.length() == 1)?;
    let entry = items.get(0)?.webkit_get_as_entry().ok()??;
    entry.is_directory().then(|| entry.unchecked_into())
}

/// As [`contents`], for the files in a folder, without hidden ones and editors' backups.
pub async fn contents_of(
    folder: FileSystemDirectoryEntry,
) -> Result<Vec<(String, ByteBuf)>, String> {
    let name = printable(&folder.name());
    let mut files = files_in(&folder).await.map_err(|_| format!("{name} cannot be read."))?;
    if files.is_empty() {
        return Err(format!("There is no file in the folder {name}."));
    }
    files.sort_by_key(File::name);
    contents(files).await
}

async fn files_in(folder: &FileSystemDirectoryEntry) -> Result<Vec<File>, JsValue> {
    let (reader, mut files) = (folder.create_reader(), Vec::new());
    // The browser gives the entries in batches, and then an empty one.
    loop {
        let batch = Promise::new(&mut |done, failed| {
            if let Err(error) = reader.read_entries_with_callback_and_callback(&done, &failed) {
                drop(failed.call1(&JsValue::NULL, &error));
            }
        });
        let batch: Array = JsFuture::from(batch).await?.unchecked_into();
        if batch.length() == 0 {
            return Ok(files);
        }
        for entry in batch.iter().map(JsCast::unchecked_into::<FileSystemFileEntry>) {
            if entry.is_file() && !entry.name().starts_with('.') && !entry.name().ends_with('~') {
                let file = Promise::new(&mut |done, failed| {
                    entry.file_with_callback_and_callback(&done, &failed);
                });
                files.push(JsFuture::from(file).await?.unchecked_into());
            }
        }
    }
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
    let blob = Blob::new_with_str_sequence(&Array::of1(&text.into()))?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let document = super::window::document().ok_or(JsValue::NULL)?;
    let link: HtmlAnchorElement = document.create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}
