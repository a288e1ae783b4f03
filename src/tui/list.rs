//! A page that is a list: its question, the pages of the answer read so far, and its cursors.

use super::app::{App, Load};
use super::listings::{self, Item, Listable, Listing};
use super::query::Query;
use super::worker::Job;
use crate::error::Result;
use crate::evidence::Bookmark;
use crate::investigate::Answer;
use crate::investigate::activity::Activity;
use crate::investigate::follow::Follower;
use crate::output::{Cell, View};
use std::sync::Arc;
use std::time::{Duration, Instant as Clock};

/// The next page is read when the cursor comes this near the end.
const AHEAD: usize = 20;
/// A search reads further pages until it has enough rows, or has read this many.
const MOST_SEARCHED: usize = 3000;
const POLL: Duration = Duration::from_secs(1);
const MOST_FOLLOWED: usize = 2000;

/// A page of an answer, and the follower that starts from it.
type Fetched = (Box<dyn Listable>, Option<Follower>);

#[derive(Clone)]
pub struct ListView {
    pub query: Query,
    pub answers: Vec<Arc<dyn Listable>>,
    pub listing: Load<Arc<Listing>>,
    pub warnings: Vec<String>,
    pub stale: bool,
    /// Positions of the items that pass the filter.
    pub shown: Vec<usize>,
    pub widths: Vec<usize>,
    pub selected: usize,
    pub filter: String,
    pub bar: Option<usize>,
    /// The cursor among the entity types, while it is there.
    pub kind: Option<usize>,
    pub follower: Option<Follower>,
    /// Changes that came while following, newest first.
    pub followed: Activity,
    more_failed: bool,
}

impl ListView {
    pub fn new(query: Query) -> Self {
        ListView {
            query,
            answers: Vec::new(),
            listing: Load::Wanted,
            warnings: Vec::new(),
            stale: false,
            shown: Vec::new(),
            widths: Vec::new(),
            selected: 0,
            filter: String::new(),
            bar: None,
            kind: None,
            follower: None,
            followed: Activity::default(),
            more_failed: false,
        }
    }

    pub fn item(&self) -> Option<&Item> {
        self.listing.ready()?.items.get(*self.shown.get(self.selected)?)
    }

    pub fn arrange(&mut self, view: &View, bookmarks: &[Bookmark]) {
        let pages = self.answers.iter().map(|answer| answer.listing(view));
        let joined = pages.reduce(|mut all, page| {
            all.items.extend(page.items);
            Listing { next: page.next, ..all }
        });
        let Some(mut listing) =
            (if let Query::Notes = self.query { Some(listings::notes(bookmarks, view)) } else { joined })
        else {
            return;
        };
        listing.items.splice(..0, self.followed.changes.iter().map(|change| listings::change_item(change, view)));
        let wanted = self.filter.to_lowercase();
        let passes = |item: &Item| {
            wanted.is_empty()
                || item.row.cells.iter().chain(&item.row.below).any(|cell| cell.text().to_lowercase().contains(&wanted))
        };
        self.shown = (0..listing.items.len()).filter(|n| passes(&listing.items[*n])).collect();
        let widest = |(column, header): (usize, &String)| {
            let widest = Cell::widest(listing.items.iter().filter_map(|item| item.row.cells.get(column)));
            if widest == 0 { 0 } else { widest.max(header.len()) }
        };
        self.widths = listing.headers.iter().enumerate().map(widest).collect();
        self.selected = self.selected.min(self.shown.len().saturating_sub(1));
        self.listing = Load::Ready(Arc::new(listing));
    }

    /// The bar of the histogram that was picked, or else the one that holds the selected change.
    pub fn current_bar(&self) -> Option<usize> {
        let at = || self.item()?.change.as_ref().map(|change| change.at);
        self.bar.or_else(|| {
            self.listing.ready()?.histogram.iter().position(|bar| at().is_some_and(|at| bar.from <= at && at < bar.to))
        })
    }

    pub fn pick_bar(&mut self, bar: Option<usize>) {
        let Some(listing) = self.listing.ready() else { return };
        let end = bar.and_then(|bar| listing.histogram.get(bar)).map(|bar| bar.to);
        let within =
            self.shown.iter().position(|item| listing.items[*item].change.as_ref().map(|change| change.at) < end);
        (self.bar, self.selected) = (bar, within.unwrap_or(self.selected));
    }

    /// Esc gives up on what was being read, and does not start it again.
    pub fn give_up(&mut self) {
        (self.stale, self.more_failed, self.follower) = (false, true, None);
        if let Load::Wanted = self.listing {
            self.listing = Load::Failed(crate::error::Error::cancelled());
        }
    }
}

impl App {
    pub fn rearrange(&mut self) {
        let (view, bookmarks) = (self.view.clone(), self.bookmarks.clone());
        for page in &mut self.pages {
            page.entity.iter_mut().for_each(|entity| entity.arrange(&view));
            if let super::app::Body::List(list) = &mut page.body {
                list.arrange(&view, &bookmarks);
            }
        }
    }

    pub fn with_list(&mut self, change: impl FnOnce(&mut ListView)) {
        let (view, bookmarks) = (self.view.clone(), self.bookmarks.clone());
        if let Some(list) = self.list_mut() {
            change(list);
            list.arrange(&view, &bookmarks);
        }
    }

    pub fn fill_list(&mut self, due: bool) {
        let Some(list) = self.list() else { return };
        let first = list.stale || matches!(list.listing, Load::Wanted);
        let may_search_on = list.listing.ready().is_some_and(|listing| listing.items.len() < MOST_SEARCHED);
        let near_end =
            list.selected + AHEAD >= list.shown.len() && (list.filter.is_empty() || may_search_on) && !list.more_failed;
        let after = list.listing.ready().and_then(|listing| listing.next.clone()).filter(|_| near_end && !first);
        let (query, mut follower) = (list.query.clone(), list.follower.clone());
        match (&query, first || after.is_some(), &follower) {
            (Query::Notes, true, _) => self.with_list(|list| list.stale = false),
            (_, true, _) => {
                let focus = query.focus();
                let question = move |session: &mut crate::investigate::Session| {
                    // What follows starts from the very snapshot that the list is read in.
                    if let (Some(follower), Query::Activity(criteria), true) = (&mut follower, &query, first) {
                        *follower = Follower::default();
                        follower.poll(session, criteria)?;
                    }
                    Ok((query.ask(session, after.as_deref())?, follower.clone()))
                };
                self.send("reading", Job::asking(focus, question, move |app, answer| app.take_page(answer, first)));
            }
            (Query::Activity(criteria), false, Some(follower)) if due => {
                let (criteria, follower) = (criteria.clone(), follower.clone());
                let question = move |session: &mut crate::investigate::Session| {
                    let mut follower = follower.clone();
                    Ok((follower.poll(session, &criteria)?, follower))
                };
                self.send("following", Job::asking(query.focus(), question, App::take_followed));
            }
            (_, false, Some(_)) => self.wake = self.wake.or(Some(Clock::now() + POLL)),
            _ => {}
        }
    }

    fn take_page(&mut self, answer: Result<Answer<Fetched>>, first: bool) {
        match answer {
            Ok(Answer { value: (mut page, follower), warnings }) => self.with_list(|list| {
                page.warnings().clone_from(&warnings);
                if first {
                    (list.answers, list.followed, list.warnings) = (Vec::new(), Activity::default(), warnings);
                }
                list.answers.push(page.into());
                (list.follower, list.stale, list.more_failed) = (follower, false, false);
            }),
            Err(_) if self.offline => {}
            Err(error) if first => self.list_mut().into_iter().for_each(|list| {
                *list = ListView { listing: Load::Failed(error.clone()), ..ListView::new(list.query.clone()) }
            }),
            Err(error) => {
                self.complain(&error);
                self.list_mut().into_iter().for_each(ListView::give_up);
            }
        }
    }

    fn take_followed(&mut self, answer: Result<Answer<(Vec<crate::model::Change>, Follower)>>) {
        match answer {
            Ok(Answer { value: (changes, follower), warnings }) => self.with_list(|list| {
                list.selected += if list.selected > 0 { changes.len() } else { 0 };
                list.followed.changes.splice(..0, changes.into_iter().rev());
                list.warnings.extend(
                    warnings.into_iter().filter(|warning| !list.warnings.contains(warning)).collect::<Vec<_>>(),
                );
                (list.follower, list.stale) = (Some(follower), list.followed.changes.len() > MOST_FOLLOWED);
            }),
            Err(error) if !self.offline => self.complain(&error),
            Err(_) => {}
        }
    }
}
