//! A graph file's nodes and edges, as demand.

use std::collections::HashMap;

use super::{
    Reading,
    tally::{MAX_ENTRIES, MAX_NAMES, PairTally, too_many},
};
use crate::{
    common::quoted,
    formats::read::{Answer, Decimal, Form, ReadError, Remedy, cells::numbers},
    model::Scenario,
    terms::check_names,
};

pub struct Edge {
    pub line: usize,
    /// The ids of its two nodes.
    pub ends: [i64; 2],
    pub weight: f64,
    pub is_directed: bool,
}

#[derive(Default)]
pub struct Graph {
    names: Vec<String>,
    files: HashMap<i64, usize>,
    edges: Vec<Edge>,
}

pub fn weight(text: &str, line: usize) -> Result<f64, ReadError> {
    let weight = numbers::parse(text, Decimal::Point).filter(|weight| (0.0..f64::INFINITY).contains(weight));
    weight.ok_or_else(|| ReadError::on_line(line, format!("the weight {} is not a number of 0 or more", quoted(text))))
}

impl Graph {
    /// A node with no label is named by its id.
    pub fn name_node(&mut self, id: i64, label: Option<&str>) -> Result<(), ReadError> {
        if self.names.len() == MAX_NAMES {
            return Err(too_many(MAX_NAMES, "different names"));
        }
        let label = label.map(str::trim).filter(|label| !label.is_empty());
        let name = label.map_or_else(|| id.to_string(), |label| label.replace('\n', " "));
        match *self.files.entry(id).or_insert(self.names.len()) {
            file if file < self.names.len() => self.names[file] = name,
            _ => self.names.push(name),
        }
        Ok(())
    }

    pub fn add_edge(&mut self, edge: Edge) -> Result<(), ReadError> {
        self.edges.push(edge);
        if self.edges.len() > MAX_ENTRIES { Err(too_many(MAX_ENTRIES, "edges")) } else { Ok(()) }
    }

    pub fn direct_all_edges(&mut self) {
        self.edges.iter_mut().for_each(|edge| edge.is_directed = true);
    }

    pub fn into_scenario(self, reading: &mut Reading) -> Result<Scenario, ReadError> {
        check_names(&self.names)?;
        let form = reading.plan.given.form;
        let mut pairs = PairTally::default();
        for edge in &self.edges {
            let file = |id| {
                self.files
                    .get(&id)
                    .copied()
                    .ok_or_else(|| ReadError::on_line(edge.line, format!("there is no node {id}")))
            };
            let from = file(edge.ends[0])?;
            let to = file(edge.ends[1])?;
            if !edge.is_directed && form.is_none() {
                let answers = vec![
                    Answer::new("each edge counts both ways", |options| options.form = Some(Form::Matrix)),
                    Answer::new("each edge leads from its first node to its second", |options| {
                        options.form = Some(Form::Pairs)
                    }),
                ];
                let cause = "the edges have no direction, and “one file, then the other” needs one";
                return Err(ReadError::question(Remedy::ChooseForm, cause, answers).at(edge.line, None));
            }
            pairs.add(from, to, edge.weight)?;
            if !edge.is_directed && form == Some(Form::Matrix) && from != to {
                pairs.add(to, from, edge.weight)?;
            }
        }
        if form == Some(Form::Matrix) {
            return pairs.into_matrix_scenario(self.names, reading);
        }
        reading.count(self.edges.len(), "edge");
        pairs.into_list_scenario(self.names, reading)
    }
}
