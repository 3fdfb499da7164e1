//! The scenario language, described from the declarations: for people, for editors, and for forms.

mod declarations;
mod reference;
mod schema;

pub use reference::reference;
pub use schema::schema;
