//! XML as generators write it.
//!
//! They put cards and remarks between the tags without escaping them, at which an XML library
//! stops, or takes `a < b` for a tag that swallows the next real one. Here, whatever is not a
//! proper tag is text. A line of text that starts with `#` is a comment, as the accord says.

use crate::read::lines::line_start;
use memchr::{memchr, memchr2, memmem, memrchr};
use quick_xml::escape::unescape;
use quick_xml::events::attributes::Attributes;
use std::borrow::Cow;

/// Anything longer is text.
const LONGEST_TAG: usize = 4096;

pub(super) enum Token<'a> {
    Text(&'a [u8]),
    /// The text of a CDATA section.
    Verbatim(&'a [u8]),
    Open(Tag<'a>),
    Close(&'a [u8]),
}

#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub(super) name: &'a [u8],
    /// Whether it closes itself.
    pub(super) is_empty: bool,
    attributes: &'a [u8],
}

impl<'a> Tag<'a> {
    /// The value of the first attribute that has one of these names.
    pub(super) fn attribute(&self, names: &[&str]) -> Option<Cow<'a, str>> {
        fn find<'a>(text: &'a str, names: &[&str]) -> Option<Cow<'a, str>> {
            let mut attributes = Attributes::html(text, 0);
            let mut attributes = attributes.with_checks(false).map_while(Result::ok);
            let value = attributes.find(|it| names.contains(&it.key.0))?.value;
            let unescaped = value.contains('&').then(|| Some(unescape(&value).ok()?.into_owned()));
            Some(unescaped.flatten().map_or(value, Cow::Owned))
        }
        match str::from_utf8(self.attributes) {
            Ok(text) => find(text, names),
            Err(_) => {
                Some(find(&String::from_utf8_lossy(self.attributes), names)?.into_owned().into())
            }
        }
    }

    /// Whether its attributes are just `id`, written in the usual way, which is quick to see.
    #[inline]
    pub(super) fn has_only_id(&self, id: &str) -> bool {
        matches!(self.attributes, [b' ', b'i', b'd', b'=', open @ (b'"' | b'\''), value @ .., close]
            if open == close && value == id.as_bytes())
    }
}

/// Where a text leaves off, for the next to go on from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Inside {
    #[default]
    Text,
    Comment,
    Verbatim,
    Instruction,
}

impl Inside {
    pub(super) fn closer(self) -> Option<&'static str> {
        match self {
            Self::Text => None,
            Self::Comment => Some("-->"),
            Self::Verbatim => Some("]]>"),
            Self::Instruction => Some("?>"),
        }
    }
}

/// The tokens of a text, without comments, each with its offset.
pub(super) struct Tokens<'a> {
    text: &'a [u8],
    pub(super) offset: usize,
    pub(super) inside: Inside,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a [u8], inside: Inside) -> Self {
        Self { text, offset: 0, inside }
    }

    /// The text up to `closer`, or to the end.
    fn section(&mut self, closer: &str) -> &'a [u8] {
        let rest = &self.text[self.offset..];
        let Some(length) = memmem::find(rest, closer.as_bytes()) else {
            self.offset = self.text.len();
            return rest;
        };
        (self.offset, self.inside) = (self.offset + length + closer.len(), Inside::Text);
        &rest[..length]
    }

    /// The text up to the next `<` that is not in a comment line.
    #[inline]
    fn plain_text(&mut self) -> &'a [u8] {
        let rest = &self.text[self.offset..];
        let length = match rest {
            [b'\n', b'<', ..] => 1,
            _ => match memchr2(b'<', b'#', &rest[1..]).map(|at| at + 1) {
                Some(tag) if rest[tag] == b'<' && rest[0] != b'#' => tag,
                Some(_) => end_of_commented_text(rest),
                None => rest.len(),
            },
        };
        self.offset += length;
        &rest[..length]
    }
}

/// The next `<`, or if that is in a comment line, its end. Even there, a tag can close the element.
fn end_of_commented_text(text: &[u8]) -> usize {
    let offset = memchr(b'<', &text[1..]).map_or(text.len(), |at| at + 1);
    let line = &text[line_start(text, offset)..offset];
    if !line.trim_ascii_start().starts_with(b"#") {
        return offset;
    }
    let rest = &text[offset..];
    let rest = &rest[..memchr(b'\n', rest).unwrap_or(rest.len())];
    let has_remark = line.iter().any(|byte| !b"# \t".contains(byte));
    let closers = [&b"</event>"[..], b"</init>", b"</header>"];
    let closer = closers.into_iter().find(|it| has_remark && rest.trim_ascii_end().ends_with(it));
    offset + closer.map_or(rest.len(), |closer| rest.trim_ascii_end().len() - closer.len())
}

impl<'a> Iterator for Tokens<'a> {
    type Item = (usize, Token<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.offset;
            let rest = self.text.get(start..).filter(|rest| !rest.is_empty())?;
            if let Some(closer) = self.inside.closer() {
                let is_verbatim = self.inside == Inside::Verbatim;
                let section = self.section(closer);
                if is_verbatim {
                    return Some((start, Token::Verbatim(section)));
                }
                continue;
            }
            let (length, inside) = match rest {
                [b'<', b'!', b'-', b'-', ..] => (4, Inside::Comment),
                [b'<', b'!', ..] if rest.starts_with(b"<![CDATA[") => (9, Inside::Verbatim),
                [b'<', b'?', b'x', b'm', b'l', ..] => (5, Inside::Instruction),
                _ => {
                    let Markup::Tag(token, length) = markup(rest) else {
                        return Some((start, Token::Text(self.plain_text())));
                    };
                    self.offset += length;
                    return Some((start, token));
                }
            };
            (self.offset, self.inside) = (start + length, inside);
        }
    }
}

enum Markup<'a> {
    Tag(Token<'a>, usize),
    /// What may be a tag goes on beyond the text.
    Unfinished,
    None,
}

/// What `text` starts with. A `>` in quotes does not end a tag, and a `<` is never part of one.
#[inline]
fn markup(text: &[u8]) -> Markup<'_> {
    let text = &text[..text.len().min(LONGEST_TAG)];
    let name_start = match text {
        [b'<'] | [b'<', b'/'] => return Markup::Unfinished,
        [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => 2,
        [b'<', first, ..] if first.is_ascii_alphabetic() => 1,
        _ => return Markup::None,
    };
    let is_name = |&&byte: &&u8| byte > b'>' || matches!(byte, b'0'..=b':' | b'-' | b'.');
    let name_end = name_start + text[name_start..].iter().take_while(is_name).count();
    let (name, mut quote) = (&text[name_start..name_end], 0);
    for (at, &byte) in text.iter().enumerate().skip(name_end) {
        match byte {
            b'<' => return Markup::None,
            b'>' if quote == 0 && name_start == 2 => {
                return Markup::Tag(Token::Close(name), at + 1);
            }
            b'>' if quote == 0 => {
                let is_empty = text[at - 1] == b'/';
                let attributes = &text[name_end..at - usize::from(is_empty)];
                return Markup::Tag(Token::Open(Tag { name, is_empty, attributes }), at + 1);
            }
            b'"' | b'\'' if quote == 0 || quote == byte => quote ^= byte,
            _ => {}
        }
    }
    if text.len() < LONGEST_TAG { Markup::Unfinished } else { Markup::None }
}

/// Where the tag starts that `text` ends in, if it does.
pub(super) fn unfinished_tag(text: &[u8]) -> Option<usize> {
    memrchr(b'<', text).filter(|&start| matches!(markup(&text[start..]), Markup::Unfinished))
}

/// A [`Joiner`](crate::read::lines::Joiner) that keeps the lines of a tag together.
pub(super) fn whole_tags(lines: &mut [u8], is_last: bool) -> usize {
    let mut end = lines.len();
    while let Some(tag) = unfinished_tag(&lines[..end]).filter(|_| !is_last) {
        end = line_start(lines, tag);
    }
    end
}
