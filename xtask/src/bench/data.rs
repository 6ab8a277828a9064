//! Reads the instance files of PackingSolver and sparrow. Their numbers are taken as millimetres.

use std::collections::HashMap;
use std::path::Path;

use anyhow::Context;
use cutmap_core::{Drawing, Hole, Length, Part, Rotation, Size, Stock};
use serde_json::Value;

use super::goal::SuiteGoal;

pub type PartsAndStock = (Vec<Part>, Vec<Stock>);

const ITEMS: &str = "_items.csv";

/// The name of the instance whose main file this is.
pub fn instance_name(path: &Path) -> Option<String> {
    let file = path.file_name()?.to_str()?;
    file.strip_suffix(ITEMS)
        .or_else(|| file.strip_suffix(".json"))
        .map(str::to_owned)
}

pub fn read(path: &Path, goal: SuiteGoal) -> anyhow::Result<PartsAndStock> {
    if let Some(stem) = path.to_str().and_then(|path| path.strip_suffix(ITEMS)) {
        return rectangles(path, Path::new(&format!("{stem}_bins.csv")), goal);
    }
    let instance: Value = serde_json::from_slice(&std::fs::read(path)?)?;
    if instance.get("strip_height").is_some() {
        sparrow_strip(&instance)
    } else {
        packingsolver_shapes(&instance)
    }
}

fn rectangles(items: &Path, bins: &Path, goal: SuiteGoal) -> anyhow::Result<PartsAndStock> {
    type CsvRecord = HashMap<String, f64>;
    let records = |path| {
        csv::Reader::from_path(path)?
            .deserialize()
            .collect::<Result<Vec<CsvRecord>, _>>()
    };
    let field = |record: &CsvRecord, name: &str| {
        record
            .get(name)
            .copied()
            .with_context(|| format!("there is no column {name}"))
    };
    let size = |record: &CsvRecord| {
        anyhow::Ok(Size::from_mm(
            field(record, "WIDTH")?,
            field(record, "HEIGHT")?,
        ))
    };
    let copies = |record: &CsvRecord| record.get("COPIES").map(|&copies| copies as u32);

    let part = |item: &CsvRecord| {
        // The literature's strips grow upwards, and a roll grows along X.
        let size = if goal == SuiteGoal::Length {
            size(item)?.turned()
        } else {
            size(item)?
        };
        Ok(Part::rectangle("", size, copies(item).unwrap_or(1))?)
    };
    let stock = |bin: &CsvRecord| {
        if goal == SuiteGoal::Length {
            return Ok(Stock::roll(Length::from_mm(field(bin, "WIDTH")?))?);
        }
        let mut sheet = Stock::sheet(size(bin)?)?;
        if let Some(count) = copies(bin).or((goal == SuiteGoal::Fill).then_some(1)) {
            sheet = sheet.with_count(count);
        }
        if let Some(&cost) = bin.get("COST") {
            sheet = sheet.with_cost(cost)?;
        }
        Ok(sheet)
    };
    let parts: anyhow::Result<_> = records(items)?.iter().map(part).collect();
    let stock: anyhow::Result<_> = records(bins)?.iter().map(stock).collect();
    Ok((parts?, stock?))
}

fn sparrow_strip(instance: &Value) -> anyhow::Result<PartsAndStock> {
    let part = |item: &Value| {
        let outline = polygon(&item["shape"]["data"], |point| [&point[0], &point[1]])?;
        let part = Part::drawn(
            "",
            Drawing::new(outline, Vec::new(), Vec::new())?,
            number(&item["demand"])? as u32,
        )?;
        let orientations = list(&item["allowed_orientations"]).len();
        Ok(part.with_rotation(if orientations == 0 {
            Rotation::Any
        } else {
            Rotation::step(360.0 / orientations as f64)?
        }))
    };
    let roll = Stock::roll(Length::from_mm(number(&instance["strip_height"])?))?;
    let parts: anyhow::Result<_> = list(&instance["items"]).iter().map(part).collect();
    Ok((parts?, vec![roll]))
}

fn packingsolver_shapes(instance: &Value) -> anyhow::Result<PartsAndStock> {
    let ring = |shape: &Value| polygon(&shape["vertices"], |point| [&point["x"], &point["y"]]);
    let part = |item: &Value| {
        let shape = list(&item["shapes"]).first().unwrap_or(item);
        let holes = list(&shape["holes"])
            .iter()
            .map(|hole| Ok(Hole::new(ring(hole)?, None)))
            .collect::<anyhow::Result<_>>()?;
        let copies = item["copies"].as_u64().unwrap_or(1) as u32;
        Ok(
            Part::drawn("", Drawing::new(ring(shape)?, holes, Vec::new())?, copies)?
                .with_rotation(Rotation::step(90.0)?),
        )
    };
    let bin = &instance["bin_types"][0];
    let sheet = Stock::sheet(Size::from_mm(
        number(&bin["width"])?,
        number(&bin["height"])?,
    ))?;
    let parts: anyhow::Result<_> = list(&instance["item_types"]).iter().map(part).collect();
    Ok((parts?, vec![sheet]))
}

fn polygon(
    points: &Value,
    coordinates: fn(&Value) -> [&Value; 2],
) -> anyhow::Result<cutmap_core::Path> {
    let corners = list(points)
        .iter()
        .map(coordinates)
        .map(|[x, y]| Ok((number(x)?, number(y)?)));
    let mut corners = corners.collect::<anyhow::Result<Vec<_>>>()?;
    if corners.first() == corners.last() {
        corners.pop();
    }
    Ok(cutmap_core::Path::polygon(corners))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn number(value: &Value) -> anyhow::Result<f64> {
    value
        .as_f64()
        .with_context(|| format!("{value} is no number"))
}
