//! The order of SRV records (RFC 2782).

use hickory_proto::rr::RData;
use rand::{Rng, RngExt};

/// Each target and port: by priority, and within one at random in proportion to weight.
pub(super) fn in_order<'a>(
    records: impl Iterator<Item = &'a RData>,
    dice: &mut impl Rng,
) -> Vec<(String, u16)> {
    let mut drawn = Vec::new();
    for record in records {
        if let RData::SRV(record) = record {
            // Sorting by an exponential draw at each record's rate is a weighted shuffle. Weight 0 keeps a slim chance.
            let draw = -(1.0 - dice.random::<f64>()).ln() / f64::from(record.weight).max(0.01);
            drawn.push((record.priority, draw, record.target.to_ascii(), record.port));
        }
    }
    drawn.sort_by(|one, other| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
    drawn.into_iter().map(|(_, _, target, port)| (target, port)).collect()
}

#[cfg(test)]
mod tests {
    use hickory_proto::rr::Name;
    use hickory_proto::rr::rdata::SRV;
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn priority_decides_and_weight_shares() {
        let records = [(2, 100, 3), (1, 1, 1), (1, 3, 2)]
            .map(|(priority, weight, port)| RData::SRV(SRV::new(priority, weight, port, Name::root())));
        let mut dice = rand::rngs::StdRng::seed_from_u64(853);
        let orders: Vec<_> = (0..1000).map(|_| in_order(records.iter(), &mut dice)).collect();
        assert!(orders.iter().all(|order| order[2].1 == 3));
        assert!((700..800).contains(&orders.iter().filter(|order| order[0].1 == 2).count()));
    }
}
