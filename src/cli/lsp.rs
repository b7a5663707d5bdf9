//! The language server.

use super::Status;
use super::failure::Result;

pub fn run() -> Result<Status> {
    Ok(Status::Failed)
}
