pub fn run(instances: u64) -> anyhow::Result<()> {
    anyhow::bail!("the experiment with {instances} instances is not built yet")
}
