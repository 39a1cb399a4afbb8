//! What computes. Each bank becomes one server whose speed depends on the jobs that it holds, and
//! the network of those servers has a product form.

mod aggregate;
mod paper;
mod placement;
pub(super) mod product_form;
mod refined;
#[cfg(test)]
mod tests;
