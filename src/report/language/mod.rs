//! The scenario language, described from the declarations: for people, and for editors.

mod reference;
mod schema;

pub use reference::reference;
pub use schema::schema;
