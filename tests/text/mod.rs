//! Files of every kind, read word by word.

mod contracts;
mod damage;
mod file_kinds;
mod layouts;
mod limits;
mod mail;
mod pdf_files;
mod pdf_layouts;
mod pdf_marks;
mod web_pages;
mod word_files;
