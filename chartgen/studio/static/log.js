export async function showLog(name) {}
