//! Spells a [`Search`] as a test of a rules file, and refuses where its scope is in doubt.

use edimig_codegen::__private::rules::{Term, TermKind};
use edimig_codegen::__private::{ElementNumber, Place, Resolved, RowId, Span};

use super::quote::{Quote, accepts};
use super::search::{Count, Scope, Search, Test};
use super::{Site, enclosing, group_number};
use crate::handbook::find::tag;

/// The test for one cell that cites the sentence.
pub(super) fn test(model: &Resolved, search: &Search, site: Site) -> Option<String> {
    // In the pattern, a code also tells which of several segments with that tag is meant.
    if let ([quote], Some(element), Some(Test::OneOf(codes))) =
        (&search.quotes[..], search.element, &search.test)
        && search.scope != Scope::Segment
        && let Some(quote) = quote.with_codes(model, element, codes)
    {
        return test(
            model,
            &Search { quotes: vec![quote], element: None, test: None, ..*search },
            site,
        );
    }
    // A count is taken in the nearest group in which its segment can stand more than once.
    if let (Scope::Unnamed, Count::MoreThan(_) | Count::Exactly(_)) = (search.scope, search.count) {
        let found = selector(model, search, site)?.1;
        let repeats_in = |group: &RowId| {
            let inside = found.iter().filter(|row| model.ancestors(**row).any(|it| it == *group));
            inside
                .flat_map(|row| enclosing(model, *row).take_while(|it| it != group))
                .any(|row| model[row].max > 1)
        };
        let group = enclosing(model, site.row).skip(1).find(repeats_in);
        let scope = group
            .map_or(Some(Scope::Message), |group| group_number(model, group).map(Scope::Group))?;
        return test(
            model,
            &Search { scope, quotes: search.quotes.clone(), test: search.test.clone(), ..*search },
            site,
        );
    }
    let (selector, found) = selector(model, search, site)?;
    let element = match &search.test {
        Some(test) => Some(search.element.or_else(|| implied_element(model, &found, test))?),
        None => search.element,
    };
    let Some(element) = element else {
        return Some(match search.count {
            Count::Some => selector,
            Count::None => format!("no {selector}"),
            Count::MoreThan(count) => format!("count {selector} > {count}"),
            Count::Exactly(count) => format!("count {selector} = {count}"),
        });
    };
    let in_row = |row: RowId| {
        model[row].places.iter().filter(move |it| it.is_used() && it.number == Some(element))
    };
    let places: Vec<_> = found.iter().flat_map(|row| in_row(*row)).collect();
    let values = format!("{selector} DE{element}").trim_start().to_owned();
    let test = match search.test.as_ref().filter(|_| !places.is_empty()) {
        None if places.is_empty() => return None,
        None if search.count == Count::None => return Some(format!("no {values}")),
        None => values,
        Some(Test::OneOf(codes)) => format!("{values} = {}", literal(codes, &places)?),
        // Of several segments, it would be open whether one must differ or all.
        Some(Test::Not(_))
            if found.len() > 1 || (search.scope != Scope::Segment && repeats(model, found[0])) =>
        {
            return None;
        }
        Some(Test::Not(code)) => {
            format!("{values} != {}", literal(std::slice::from_ref(code), &places)?)
        }
        Some(Test::Time(sign, time)) => format!("{values} {sign} {time}"),
        Some(Test::Length(length)) => format!("length({values}) = {length}"),
        Some(Test::Is(kind)) => format!("{values} is {kind}"),
    };
    match search.count {
        Count::Some => Some(test),
        Count::None => Some(format!("not {test}")),
        Count::MoreThan(_) | Count::Exactly(_) => None,
    }
}

/// The selector without its data element, and the rows that its last step can find.
fn selector(model: &Resolved, search: &Search, site: Site) -> Option<(String, Vec<RowId>)> {
    let mut quotes = &search.quotes[..];
    let (start, scope) = match search.scope {
        Scope::Message => ("message ".to_owned(), None),
        Scope::Group(number) => {
            let group =
                enclosing(model, site.row).find(|row| group_number(model, *row) == Some(number))?;
            // "SG27 LIN" only names the group by its first segment.
            if let [first, rest @ ..] = quotes
                && first.is_bare()
                && !rest.is_empty()
                && first.fits(model, model.first_segment(group)?)
            {
                quotes = rest;
            }
            (format!("this SG{number} "), Some(group))
        }
        Scope::Unnamed if !quotes.is_empty() => return nearest(model, quotes, site),
        Scope::Unnamed | Scope::Segment => return own_segment(model, quotes, site),
    };
    let (steps, found) = steps(model, quotes, scope)?;
    Some((start + &steps, found))
}

fn own_segment(model: &Resolved, quotes: &[Quote], site: Site) -> Option<(String, Vec<RowId>)> {
    let segment = Some(site.row)
        .filter(|row| site.slot.is_some() && quotes.iter().all(|it| it.fits(model, *row)))?;
    let mut with_values = quotes.iter().filter(|quote| !quote.is_bare());
    let selector = match (with_values.next(), with_values.next()) {
        (None, _) => String::new(),
        (Some(quote), None) => format!("this {}", quote.pattern(model)),
        _ => return None,
    };
    Some((selector, vec![segment]))
}

/// A sentence that names no scope means the nearest group that can hold its first segment.
fn nearest(model: &Resolved, quotes: &[Quote], site: Site) -> Option<(String, Vec<RowId>)> {
    let first = quotes.first()?;
    let own = model.first_segment(site.row)?;
    // Of a segment that repeats, the sentence could mean this one or its siblings.
    if first.fits(model, own) && (site.slot.is_none() || model[own].max > 1) {
        return None;
    }
    let around = enclosing(model, site.row).filter(|row| *row != site.row).map(Some).chain([None]);
    let (scope, (_, rows)) =
        around.into_iter().find_map(|scope| Some((scope, candidates(model, first, &[scope])?)))?;
    // Without a group's number, a segment that the message itself has is that one.
    let at_top = |row: &RowId| model[*row].parent.is_none();
    let everywhere = candidates(model, first, &[None])?.1;
    if first.group.is_none() && everywhere.iter().any(at_top) && !everywhere.iter().all(at_top) {
        return None;
    }
    let (steps, found) = steps(model, quotes, scope)?;
    // The compiler searches by the pattern alone, and must not stop at a nearer group.
    let bare = first.in_any_group();
    let nearer = enclosing(model, site.row).take_while(|row| Some(*row) != scope);
    let is_caught = nearer
        .filter(|row| *row != site.row)
        .any(|row| candidates(model, &bare, &[Some(row)]).is_some());
    (!is_caught && !rows.is_empty()).then_some((steps, found))
}

/// The quotes as steps from `scope`. A group's number stays only where it narrows the search.
fn steps(model: &Resolved, quotes: &[Quote], scope: Option<RowId>) -> Option<(String, Vec<RowId>)> {
    let (mut steps, mut scopes, mut found) = (Vec::new(), vec![scope], Vec::new());
    for quote in quotes {
        let (spelled, rows) = candidates(model, quote, &scopes)?;
        let unnumbered = candidates(model, &spelled.in_any_group(), &scopes)?.1;
        if let Some(number) = quote.group.filter(|_| unnumbered != rows) {
            steps.push(format!("SG{number}"));
        }
        steps.push(spelled.pattern(model).to_string());
        scopes = rows.iter().map(|row| enclosing(model, *row).nth(1)).collect();
        found = rows;
    }
    (!found.is_empty()).then(|| (steps.join(" "), found))
}

/// The rows in these scopes that the quote fits, and the quote as they spell it.
fn candidates(
    model: &Resolved,
    quote: &Quote,
    scopes: &[Option<RowId>],
) -> Option<(Quote, Vec<RowId>)> {
    let is_inside = |row: RowId| {
        scopes.contains(&None) || model.ancestors(row).any(|it| scopes.contains(&Some(it)))
    };
    let in_group = |row: RowId| {
        quote.group.is_none()
            || model.ancestors(row).any(|it| group_number(model, it) == quote.group)
    };
    let tagged = model.rows().iter().filter(|row| row.tag() == Some(&quote.tag)).map(|row| row.id);
    let tagged: Vec<_> = tagged.filter(|row| in_group(*row)).collect();
    let mut spelled = quote.clone();
    if !tagged.iter().any(|row| quote.fits(model, *row)) {
        let mut spellings = tagged.iter().filter_map(|row| quote.respelled(model, *row));
        spelled = spellings.next()?;
        spellings.all(|other| other == spelled).then_some(())?;
    }
    let rows: Vec<_> =
        tagged.into_iter().filter(|row| is_inside(*row) && spelled.fits(model, *row)).collect();
    (!rows.is_empty()).then_some((spelled, rows))
}

/// The data element that a sentence means where it names none.
fn implied_element(model: &Resolved, found: &[RowId], test: &Test) -> Option<ElementNumber> {
    let Test::OneOf(codes) = test else {
        return (tag(model, found[0]) == "DTM").then_some(ElementNumber::DATE);
    };
    let places = found.iter().flat_map(|row| &model[*row].places);
    let mut listing = places
        .filter(|it| it.codes().is_some() && codes.iter().all(|code| accepts(it, code)))
        .map(|it| it.number);
    match listing.next() {
        Some(first) => first.filter(|_| listing.all(|other| other == first)),
        None => matches!(&*tag(model, found[0]), "LIN" | "PIA").then_some(ElementNumber(7140)),
    }
}

fn repeats(model: &Resolved, segment: RowId) -> bool {
    enclosing(model, segment).take(2).any(|row| model[row].max > 1)
}

/// The codes that one of the places can have, if there is any.
fn literal(codes: &[String], places: &[&Place]) -> Option<Term> {
    let possible: Vec<_> =
        codes.iter().filter(|code| places.iter().any(|it| accepts(it, code))).cloned().collect();
    let is_plain = !possible.is_empty() && possible.iter().all(|code| !code.contains('*'));
    is_plain.then(|| Term { kind: TermKind::Literal(possible), span: Span::default() })
}
