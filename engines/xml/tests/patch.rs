//! A patch changes what it is asked to, and nothing else.
#![cfg(test)]

use trackside_xml::{Element, Patch, parse};

fn patched(text: &str, change: impl FnOnce(&mut Patch, &Element)) -> String {
    let mut patch = Patch::of(text);
    change(&mut patch, &parse(text).unwrap());
    let text = patch.finish();
    assert!(parse(&text).is_ok(), "{text}");
    text
}

#[test]
fn lines_and_indents_are_kept() {
    let text = "\u{feff}<a>\r\n\t<b/>\r\n\t<c>é</c>\r\n</a>";
    let changed = patched(text, |patch, root| {
        patch.insert_before(&root.children[0], "<first/>");
        patch.remove(&root.children[0]);
        patch.append(root, "<last/>");
    });
    assert_eq!(changed, "\u{feff}<a>\r\n\t<first/>\r\n\t<c>é</c>\r\n\t<last/>\r\n</a>");
}

#[test]
fn an_empty_tag_takes_attributes_and_children_together() {
    let changed = patched("<x:a xmlns:x='u' />", |patch, root| {
        patch.append(root, "<b/>");
        patch.set_attribute(root, "k", "1");
        patch.append(root, "<c/>");
    });
    assert_eq!(changed, "<x:a xmlns:x='u'  k=\"1\"><b/><c/></x:a>");
}

#[test]
fn text_stays_text() {
    let nasty = "</a> & 'one' \"two\"";
    let changed = patched("<a k='old'><![CDATA[old]]></a>", |patch, root| {
        patch.set_attribute(root, "k", nasty);
        patch.set_text(root, &format!("{nasty}\n\tmore"));
    });
    let root = parse(&changed).unwrap();
    assert_eq!(root.attribute("k"), Some(nasty));
    assert_eq!(root.text(), format!("{nasty}\n\tmore"));
}

#[test]
fn a_change_inside_a_removed_element_goes_with_it() {
    let changed = patched("<a><b k='1'><c/></b><d/></a>", |patch, root| {
        patch.set_attribute(&root.children[0], "k", "2");
        patch.append(&root.children[0], "<e/>");
        patch.remove(&root.children[0]);
    });
    assert_eq!(changed, "<a><d/></a>");
}
